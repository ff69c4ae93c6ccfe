/** What the registry adds to the hills of every machine. */
import { findBan, narrowInstructionSet, parseBans } from '../program/bans.ts';
import { SourceError } from '../program/diagnostics.ts';
import { explainUndecodableLines } from '../program/saved-form.ts';
import type { FileFormats, Hill } from './contract/hill.ts';
import type { SourceMap } from './contract/source-map.ts';
import { patchSource } from './parts/patching/patch-source.ts';

/** A banned instruction is a warning and not an error, so an opponent that has one still plays. */
function extendRead(files: FileFormats, bans: readonly string[]): FileFormats['read'] {
  const read: FileFormats['read'] = (file, options) => {
    try {
      return files.read(file, options);
    } catch (error) {
      throw error instanceof SourceError ? explainUndecodableLines(file, error) : error;
    }
  };
  return (file, options) => {
    if (bans.length === 0 || !options?.warn) return read(file, options);
    let locations: SourceMap['instructions'] = [];
    const onSourceMap = (map: SourceMap): void => {
      locations = map.instructions;
      options.onSourceMap?.(map);
    };
    const warrior = read(file, { ...options, onSourceMap });
    for (const [index, instruction] of warrior.program.instructions.entries()) {
      const ban = findBan(bans, instruction);
      if (ban === undefined) continue;
      const line = locations.at(index)?.line;
      options.warn({ file: file.name, line, message: `${ban} is banned`, banned: true });
    }
    return warrior;
  };
}

/** Where no patch gives the same code, the source is written anew and says so. */
function extendWrite(files: FileFormats): FileFormats['write'] {
  return (warrior, extension) => {
    const { baseSource } = warrior;
    if (!baseSource || extension !== files.sourceExtension) return files.write(warrior, extension);
    const patched = patchSource(files, baseSource.text, warrior);
    if (patched !== undefined) return new TextEncoder().encode(patched);
    const notes = [...warrior.notes, 'Printed anew: the edits do not fit the original source'];
    return files.write({ ...warrior, notes }, extension);
  };
}

/** Adds the `banned` setting and patched sources, and names the encoding in errors that it causes. */
export function withCommonRules(hill: Hill, bannedList = ''): Hill {
  const bans = bannedList === '' ? [] : parseBans(hill.instructionSet, bannedList);
  const overrides: Partial<Hill> = {
    files: { ...hill.files, read: extendRead(hill.files, bans), write: extendWrite(hill.files) },
    withSettings: ({ banned = bannedList, ...changes }) =>
      withCommonRules(hill.withSettings(changes), String(banned)),
    ...(bans.length > 0 && {
      settings: { ...hill.settings, banned: bans.join(',') },
      instructionSet: narrowInstructionSet(hill.instructionSet, bans),
    }),
  };
  // A spread would run the getters, which build a hill's tables only when they are needed.
  return Object.defineProperties({} as Hill, {
    ...Object.getOwnPropertyDescriptors(hill),
    ...Object.getOwnPropertyDescriptors(overrides),
  });
}
