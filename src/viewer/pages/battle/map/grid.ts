export const BACKGROUND = '#0b0d12';

/** In CSS pixels: the room that two hex digits need. */
const HEX_WIDTH = 12;
const HEX_HEIGHT = 10;
/** The least height of a cell, as a share of its width. */
const FLATTEST_CELL = 0.75;
/** In device pixels. Smaller cells have no room for a gap between them. */
const SMALLEST_SPACED_CELL = 4;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Enough columns to fit the shape; a few more or fewer, if that leaves no row unfinished. */
function columnsFor(cells: number, aspect: number): number {
  const least = Math.ceil(Math.sqrt(cells * aspect));
  for (let columns = Math.ceil(0.94 * least); columns <= 1.3 * least; columns++) {
    if (cells % columns === 0) return columns;
  }
  return Math.min(cells, 4 * Math.ceil(least / 4));
}

/** Where each address lies on the map. All is in device pixels; a cell's sides may be fractions. */
export class Grid {
  readonly cells: number;
  readonly columns: number;
  readonly width: number;
  readonly height: number;
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly showsHex: boolean;
  readonly #gap: number;

  /** Its height is about `height`, unless the length of a row is given. */
  constructor(cells: number, width: number, height: number, bytesPerRow?: number) {
    this.cells = cells;
    this.columns = bytesPerRow ?? columnsFor(cells, (FLATTEST_CELL * width) / height);
    const rows = Math.ceil(cells / this.columns);
    this.width = width;
    this.cellWidth = width / this.columns;
    this.showsHex = bytesPerRow !== undefined && this.cellWidth >= HEX_WIDTH * devicePixelRatio;
    const tallest = bytesPerRow ? HEX_HEIGHT * devicePixelRatio : height / rows;
    this.cellHeight = Math.min(this.cellWidth, tallest);
    this.height = Math.round(rows * this.cellHeight);
    const gap = Math.ceil(Math.min(this.cellWidth / 16, 2 * devicePixelRatio));
    this.#gap = this.cellHeight >= SMALLEST_SPACED_CELL ? gap : 0;
  }

  /** In whole pixels, and at least one. */
  boxOf(address: number): Box {
    const [column, row] = [address % this.columns, Math.floor(address / this.columns)];
    const [x, y] = [Math.round(column * this.cellWidth), Math.round(row * this.cellHeight)];
    const width = Math.max(1, Math.round((column + 1) * this.cellWidth) - x - this.#gap);
    const height = Math.max(1, Math.round((row + 1) * this.cellHeight) - y - this.#gap);
    return { x, y, width, height };
  }

  centreOf(address: number): [x: number, y: number] {
    const { x, y, width, height } = this.boxOf(address);
    return [x + width / 2, y + height / 2];
  }

  addressAt(x: number, y: number): number {
    const column = Math.max(0, Math.min(this.columns - 1, Math.floor(x / this.cellWidth)));
    const row = Math.max(0, Math.floor(y / this.cellHeight));
    return Math.min(row * this.columns + column, this.cells - 1);
  }
}
