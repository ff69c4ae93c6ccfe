import { colourOf } from '../../palette.ts';
import { NOBODY } from '../debugger/cursor.ts';
import { BACKGROUND, type Grid } from './grid.ts';

/** Each array holds a warrior per address, and is missing where the user has turned it off. */
export interface CellView {
  readonly writes?: Int8Array;
  readonly execution?: Int8Array;
  readonly reads?: Int8Array;
  readonly bytes?: Uint8Array;
  /** Per warrior, the addresses of its processes, the next to run first. */
  readonly processes: readonly (readonly number[])[];
  /** The warrior that the pointer is on. The others fade. */
  readonly highlighted?: number;
}

const UNTOUCHED = '#1b202b';
const WHITE = '#ffffff';

/** `share` of the way from one colour to another. */
function mix(from: string, to: string, share: number): string {
  const channel = (hex: string, at: number): number => Number.parseInt(hex.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => channel(from, at) * (1 - share) + channel(to, at) * share);
  return `#${mixed.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;
}

/** The shades of a warrior's colour, from dark to light. */
const SHADES = {
  faded: (colour: string) => mix(colour, UNTOUCHED, 0.85),
  written: (colour: string) => mix(colour, UNTOUCHED, 0.55),
  run: (colour: string) => colour,
  waiting: (colour: string) => mix(colour, WHITE, 0.65),
};
const [FADED, WRITTEN, RUN, WAITING] = [0, 1, 2, 3];

/** A cell's colour as a number: 0 if it is untouched. */
const fillOf = (warrior: number, shade: number): number => 1 + 4 * warrior + shade;

/** The cells as an image. Few change from frame to frame, and only those are drawn again. */
export class CellLayer {
  readonly #grid: Grid;
  readonly #context: OffscreenCanvasRenderingContext2D;
  /** Per address, all that its drawing depends on, packed into one number. */
  readonly #drawn: Int32Array;
  readonly #waiting: Int8Array;
  readonly #fills: string[] = [UNTOUCHED];

  constructor(grid: Grid) {
    const context = new OffscreenCanvas(grid.width, grid.height).getContext('2d', { alpha: false });
    if (!context) throw new Error('this browser cannot draw on a canvas');
    const isSpaced = grid.cellHeight >= 2;
    context.fillStyle = isSpaced ? BACKGROUND : UNTOUCHED;
    context.fillRect(0, 0, grid.width, grid.height);
    context.font = `${9 * devicePixelRatio}px ui-monospace, "DejaVu Sans Mono", Menlo, monospace`;
    context.textAlign = 'center';
    this.#grid = grid;
    this.#context = context;
    this.#drawn = new Int32Array(grid.cells).fill(isSpaced ? -1 : 0);
    this.#waiting = new Int8Array(grid.cells);
  }

  update({ writes, execution, reads, bytes, processes, highlighted }: CellView): OffscreenCanvas {
    const waiting = this.#waiting.fill(NOBODY);
    processes.forEach((addresses, warrior) => {
      for (const address of addresses) waiting[address] = warrior;
    });
    const hex = this.#grid.showsHex ? bytes : undefined;
    const shaded = (warrior: number, shade: number): number =>
      fillOf(warrior, warrior === (highlighted ?? warrior) ? shade : FADED);
    for (let at = 0; at < waiting.length; at++) {
      let fill = 0;
      if (waiting[at] !== NOBODY) fill = shaded(waiting[at], WAITING);
      else if (execution && execution[at] !== NOBODY) fill = shaded(execution[at], RUN);
      else if (writes && writes[at] !== NOBODY) fill = shaded(writes[at], WRITTEN);
      const reader = reads && reads[at] === (highlighted ?? reads[at]) ? reads[at] : NOBODY;
      const look = fill | ((reader + 1) << 10) | ((hex?.[at] ?? 0) << 18);
      if (look === this.#drawn[at]) continue;
      this.#drawn[at] = look;
      this.#draw(at, fill, reader, hex?.[at]);
    }
    return this.#context.canvas;
  }

  #draw(address: number, fill: number, reader: number, byte: number | undefined): void {
    const context = this.#context;
    const { x, y, width, height } = this.#grid.boxOf(address);
    const shade = (fill - 1) % 4;
    this.#fills[fill] ??= Object.values(SHADES)[shade](colourOf((fill - 1) >> 2));
    context.fillStyle = this.#fills[fill];
    context.fillRect(x, y, width, height);
    if (byte !== undefined) {
      const isFaint = shade === FADED || (fill === 0 && byte === 0);
      context.fillStyle = shade >= RUN ? BACKGROUND : isFaint ? '#5d6779' : '#e6e9ef';
      const baseline = y + height - devicePixelRatio;
      context.fillText(byte.toString(16).padStart(2, '0'), x + width / 2, baseline, width);
    }
    if (reader === NOBODY) return;
    context.fillStyle = colourOf(reader);
    const side = Math.ceil(0.3 * height);
    // Digits leave no room for a dot, so they are underlined.
    if (byte !== undefined) context.fillRect(x, y + height - 1, width, 1);
    else context.fillRect(x + ((width - side) >> 1), y + ((height - side) >> 1), side, side);
  }
}
