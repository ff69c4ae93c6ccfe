export type Range = [min: number, max: number];

/** The share of a line's duration that its scale ignores. Its first climb would flatten the rest. */
const WARM_UP_SHARE = 0.05;
const PADDING_SHARE = 0.1;
const MIN_PADDING = 0.5;

/** The values to fit on the y axis: those within `zoom`, or else those after each line's warm-up. */
export function getValueRange(
  seconds: readonly number[],
  lines: readonly (readonly (number | null)[])[],
  zoom?: Range,
): Range {
  const values = lines
    .flatMap((line) => {
      const points = line.flatMap((value, index) =>
        value === null ? [] : { value, time: seconds[index] },
      );
      if (zoom) {
        // The points on either side are included, because the line runs from them.
        const first = Math.max(
          0,
          points.findLastIndex(({ time }) => time <= zoom[0]),
        );
        const last = points.findIndex(({ time }) => time >= zoom[1]);
        return points.slice(first, last < 0 ? undefined : last + 1);
      }
      if (points.length <= 2) return points;
      const warmUpEnd = WARM_UP_SHARE * points[points.length - 1].time;
      return points.slice(1).filter(({ time }) => time >= warmUpEnd);
    })
    .map(({ value }) => value);
  if (values.length === 0) return [0, 1];
  const [min, max] = [Math.min(...values), Math.max(...values)];
  const padding = Math.max(MIN_PADDING, PADDING_SHARE * (max - min));
  return [min - padding, max + padding];
}
