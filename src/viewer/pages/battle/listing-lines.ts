/** Cuts memory into instructions, where they may differ in size. */
import type { Debugger } from './debugger/debugger.ts';

/** In addresses. A longer one is only listed from above. */
const LONGEST_INSTRUCTION = 12;

export interface ListedInstruction {
  readonly address: number;
  readonly text: string;
  readonly size: number;
}

/** `anchor` starts a line even if an instruction above runs over it. */
export function listFrom(
  { cursor, symbols }: Debugger,
  top: number,
  rows: number,
  anchor = top,
): ListedInstruction[] {
  const { inspector } = cursor;
  const lines: ListedInstruction[] = [];
  for (let done = 0; lines.length < rows && done < inspector.round.memorySize;) {
    const address = symbols.wrap(top + done);
    const { text, size } = inspector.list(address);
    const line = { address, text, size: Math.min(size, symbols.wrap(anchor - address) || size) };
    lines.push(line);
    done += line.size;
  }
  return lines;
}

/** The address of the line that is so many rows further down, or up. */
export function scrolled(session: Debugger, from: number, rows: number): number {
  const { cursor, symbols } = session;
  const sizeAt = (address: number): number => cursor.inspector.list(symbols.wrap(address)).size;
  let address = from;
  for (let row = 0; row < rows; row++) address += sizeAt(address);
  for (let row = 0; row > rows; row--) {
    // Code cannot be read backwards; the longest instruction that ends here is the best guess.
    let size = LONGEST_INSTRUCTION;
    while (size > 1 && sizeAt(address - size) !== size) size--;
    address -= size;
  }
  return symbols.wrap(address);
}
