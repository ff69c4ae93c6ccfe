/** Okabe and Ito's colours, which stay apart under every common kind of colour blindness. */
export const COLOURS = {
  orange: '#e69f00',
  sky: '#56b4e9',
  green: '#009e73',
  purple: '#cc79a7',
  yellow: '#f0e442',
  blue: '#0072b2',
  vermilion: '#d55e00',
  grey: '#999999',
} as const;

const IN_ORDER = Object.values(COLOURS);

/** The colour of a warrior, a run or a design. After the eighth they repeat, and numbers tell them apart. */
export function colourOf(index: number): string {
  return IN_ORDER[index % IN_ORDER.length];
}

/** Tells a line in a chart from the earlier ones of its colour. */
export function dashOf(index: number): number[] | undefined {
  const repeat = Math.floor(index / IN_ORDER.length);
  return repeat === 0 ? undefined : [8 / repeat, 4];
}
