export const MARK_SIZE = 26;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** A sunflower's spiral, which covers the plane evenly from its centre out. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const SPIRAL = Array.from({ length: 2000 }, (_, at): Point => {
  const radius = 3 * Math.sqrt(at);
  return { x: radius * Math.cos(at * GOLDEN_ANGLE), y: radius * Math.sin(at * GOLDEN_ANGLE) };
});

/**
 * Fits points into a box of pixels, at one scale for both axes so that distances stay true. A mark
 * that would cover an earlier one takes the nearest free place.
 */
export function layOutMarks<Mark extends Point>(
  points: readonly Mark[],
  width: number,
  height: number,
): Mark[] {
  const [across, up] = (['x', 'y'] as const).map((axis) => {
    const values = points.map((point) => point[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, span: Math.max(1, most - least) };
  });
  const scale = Math.min((width - 2 * MARK_SIZE) / across.span, (height - 2 * MARK_SIZE) / up.span);
  const marks: Mark[] = [];
  const isFree = (x: number, y: number): boolean =>
    Math.min(x, y, width - x, height - y) >= MARK_SIZE / 2 &&
    marks.every((mark) => Math.hypot(mark.x - x, mark.y - y) >= MARK_SIZE);
  for (const point of points) {
    const x = width / 2 + scale * (point.x - across.middle);
    const y = height / 2 - scale * (point.y - up.middle);
    const shift = SPIRAL.find((each) => isFree(x + each.x, y + each.y)) ?? SPIRAL[0];
    marks.push({ ...point, x: x + shift.x, y: y + shift.y });
  }
  return marks;
}
