import { expect } from 'vitest';
import { getHill } from '../../src/machines/registry.ts';
import { SourceError } from '../../src/program/diagnostics.ts';
import { textFile } from '../../src/program/text.ts';

const hillOf = (hill) => (typeof hill === 'string' ? getHill(hill) : hill);

/** In these tests " | " parts the lines of a source. */
export const sourceFile = (source, name = 'test.red') =>
  textFile(name, source.replaceAll(' | ', '\n'));

export const read = (source, hill = '94', options = {}) =>
  hillOf(hill).files.read(sourceFile(source), options);

export const listing = (source, hill = '94') =>
  hillOf(hill).files.list(read(source, hill).program).join(' | ');

export const printed = (warrior, hill = '94', extension = '.red') =>
  new TextDecoder().decode(hillOf(hill).files.write(warrior, extension));

/** The lines of the refusal. */
export function errorsOf(source, hill = '94') {
  try {
    read(source, hill);
  } catch (error) {
    expect(error).toBeInstanceOf(SourceError);
    return error.message.split('\n');
  }
  return expect.unreachable('the source was accepted');
}
