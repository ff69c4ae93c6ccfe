/** Why a file is not an object module for this machine: the loader's code, and in words. */
export interface Refusal {
  readonly code: number;
  readonly message: string;
}

const [HASH, BANG, NEWLINE] = [0x23, 0x21, 0x0a];

export function startsWithHashBang(file: Uint8Array): boolean {
  return file[0] === HASH && file[1] === BANG;
}

/** A module may follow a `#!` line. */
export function withoutHashBang(file: Uint8Array): Uint8Array {
  if (!startsWithHashBang(file)) return file;
  const end = file.indexOf(NEWLINE);
  return file.subarray(end < 0 ? file.length : end + 1);
}

/** The specs spell the magic in lower case, and their author's loaders in upper case. */
export function hasMagic(file: Uint8Array, magic: string): boolean {
  const found = String.fromCharCode(...file.subarray(0, magic.length));
  return found === magic || found === magic.toLowerCase();
}

export function joinModule(magic: string, header: Iterable<number>, code: Uint8Array): Uint8Array {
  const head = [...new TextEncoder().encode(magic), ...header];
  const file = new Uint8Array(head.length + code.length);
  file.set(head);
  file.set(code, head.length);
  return file;
}

export function otherWordsMessage(endism: bigint, wordBytes: bigint, own: string): string {
  const order = endism === 1n ? 'big' : 'little';
  return (
    `this module has ${wordBytes}-byte ${order}-endian words, and the machine has ${own}; ` +
    'the settings wordBytes and endianness must match it'
  );
}

export function cutShortMessage(length: bigint, present: number): string {
  return `the header promises ${length} bytes of code, and only ${present} follow`;
}
