// The ways in which the fuzzer damages a sample. Texts here hold one character for each byte.
const asBytes = (text) => Buffer.from(text).toString('latin1');

const ANYWHERE = [
  ...[...'\n\r\t\f\0\x1a "\\-\u00a0\u2212\u2028\ufeffé😀', '\r\n', '\n--\n'].map(asBytes),
  ...['0', '-1', '255', '65536', '2147483648', '4294967296', '9223372036854775808', '1e999'],
  ...['__proto__', 'constructor', '\xe9', '\xff\xff\xff\xff', '\x7f\xff\xff\xff'],
  'From: a\nSubject: b\n\n',
];
const MAX_REPEATED_BYTES = 200_000;

function edited(text, pieces, random) {
  // Half of the edits fall near the end, where a binary format has its code.
  const reach = random.chance(0.5) ? text.length : Math.min(text.length, 200);
  const at = text.length - random.below(reach + 1);
  const put = (inserted, cut = 0) => text.slice(0, at) + inserted + text.slice(at + cut);
  const piece = () => random.pick(random.chance(0.7) && pieces.length > 0 ? pieces : ANYWHERE);
  const stretch = () => text.slice(random.below(text.length + 1)).slice(0, random.magnitude(80));
  const repeated = (unit) => unit.repeat(random.magnitude(MAX_REPEATED_BYTES / (unit.length + 1)));
  const lines = text.split('\n');
  const [line, other] = [random.below(lines.length), random.below(lines.length)];
  const { edit } = random.weighted([
    { weight: 8, edit: () => put(piece(), random.below(2) * random.below(6)) },
    { weight: 4, edit: () => put(String.fromCharCode(random.below(256)), 1) },
    { weight: 3, edit: () => put('', random.magnitude(20)) },
    { weight: 2, edit: () => put(stretch()) },
    { weight: 3, edit: () => lines.toSpliced(line, random.below(2), lines[other]).join('\n') },
    { weight: 3, edit: () => text.slice(0, at) + text.slice(at).replace(/\w+/, piece) },
    { weight: 1, edit: () => text.slice(0, at) },
    // Long runs find deep recursion, and searches that take quadratic time.
    { weight: 0.4, edit: () => put(repeated(random.pick([piece, stretch])())) },
  ]);
  return edit();
}

/** The bytes after a few edits, which draw on the `pieces` of their language. */
export function damaged(bytes, pieces, random) {
  let text = Buffer.from(bytes).toString('latin1');
  for (let edits = random.magnitude(6); edits > 0; edits--) text = edited(text, pieces, random);
  return Buffer.from(text, random.chance(0.02) ? 'utf16le' : 'latin1');
}
