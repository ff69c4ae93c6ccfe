import { colourOf } from '../../palette.ts';
import { CellLayer, type CellView } from './cell-layer.ts';
import { BACKGROUND, Grid } from './grid.ts';

/** What the map shows at one moment. */
export interface CoreView extends CellView {
  /** The addresses that the listing shows. */
  readonly range: { readonly from: number; readonly length: number };
  readonly breakpoints: Iterable<number>;
  /** The cell that the debugger stopped for, and the instruction that wrote to it. */
  readonly target?: number;
  readonly writer?: number;
}

const MARK = '#ffffff';
const BREAKPOINT = '#ff5f56';
/** In CSS pixels: room for the mark of a process at the edge. */
const MARGIN = 8;

/** Draws memory as a grid, and over it the few marks that are drawn anew in each frame. */
export class CorePainter {
  readonly #grid: Grid;
  readonly #cells: CellLayer;
  readonly #context: CanvasRenderingContext2D;

  /** Sizes the canvas to a width and to about a height, both in CSS pixels. */
  constructor(
    canvas: HTMLCanvasElement,
    memory: { readonly cells: number; readonly bytesPerRow?: number },
    width: number,
    height: number,
  ) {
    const margin = Math.round(MARGIN * devicePixelRatio);
    canvas.width = Math.round(width * devicePixelRatio);
    this.#grid = new Grid(
      memory.cells,
      canvas.width - 2 * margin,
      height * devicePixelRatio,
      memory.bytesPerRow,
    );
    canvas.height = this.#grid.height + 2 * margin;
    const context = canvas.getContext('2d', { alpha: false });
    if (!context) throw new Error('this browser cannot draw on a canvas');
    context.translate(margin, margin);
    this.#context = context;
    this.#cells = new CellLayer(this.#grid);
  }

  /** The address at a point of the canvas, in CSS pixels. */
  addressAt(x: number, y: number): number {
    return this.#grid.addressAt((x - MARGIN) * devicePixelRatio, (y - MARGIN) * devicePixelRatio);
  }

  paint(view: CoreView): void {
    const context = this.#context;
    const { width, height } = context.canvas;
    context.fillStyle = BACKGROUND;
    context.fillRect(-width, -height, 2 * width, 2 * height);
    context.drawImage(this.#cells.update(view), 0, 0);
    this.#outline(view.range.from, view.range.length, MARK, 1);
    for (const address of view.breakpoints) this.#outline(address, 1, BREAKPOINT, 2);
    view.processes.forEach(([next], warrior) => {
      if (next === undefined) return;
      if (warrior === view.highlighted) this.#paintCrossHairs(next);
      this.#paintNext(next, warrior);
    });
    if (view.target !== undefined) this.#paintTarget(view.target, view.writer);
  }

  #outline(from: number, length: number, colour: string, thickness: number): void {
    const { cells, columns, cellWidth } = this.#grid;
    this.#context.strokeStyle = colour;
    this.#context.lineWidth = thickness * devicePixelRatio;
    for (let done = 0; done < length;) {
      const address = (from + done) % cells;
      const run = Math.min(length - done, columns - (address % columns), cells - address);
      const { x, y, height } = this.#grid.boxOf(address);
      this.#context.strokeRect(x - 0.5, y - 0.5, Math.round(run * cellWidth), height + 1);
      done += run;
    }
  }

  #paintCrossHairs(address: number): void {
    const [x, y] = this.#grid.centreOf(address);
    this.#context.fillStyle = MARK;
    this.#context.fillRect(x, 0, devicePixelRatio, this.#grid.height);
    this.#context.fillRect(0, y, this.#grid.width, devicePixelRatio);
  }

  /** A white dot in a ring of its warrior's colour: it differs by shape, not by hue alone. */
  #paintNext(address: number, warrior: number): void {
    if (this.#grid.showsHex) {
      this.#outline(address, 1, MARK, 2);
      return;
    }
    const radius = Math.min(this.#grid.cellWidth * 0.3, 8 * devicePixelRatio);
    this.#circle(address, radius + 2.5 * devicePixelRatio);
    this.#context.fillStyle = MARK;
    this.#context.fill();
    this.#stroke(colourOf(warrior));
  }

  #paintTarget(target: number, writer: number | undefined): void {
    this.#circle(target, 0.7 * this.#grid.cellWidth + 6 * devicePixelRatio);
    if (writer !== undefined) {
      this.#context.moveTo(...this.#grid.centreOf(writer));
      this.#context.lineTo(...this.#grid.centreOf(target));
    }
    this.#stroke(BREAKPOINT);
  }

  #circle(address: number, radius: number): void {
    this.#context.beginPath();
    this.#context.arc(...this.#grid.centreOf(address), radius, 0, 2 * Math.PI);
  }

  /** With a dark edge, to show on any cell. */
  #stroke(colour: string): void {
    for (const [style, thickness] of [
      [BACKGROUND, 4],
      [colour, 2],
    ] as const) {
      this.#context.strokeStyle = style;
      this.#context.lineWidth = thickness * devicePixelRatio;
      this.#context.stroke();
    }
  }
}
