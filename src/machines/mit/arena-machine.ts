import type { Program } from '../../program/ast.ts';
import { type ArenaMachine, STACK_LIMIT, stoppedBy } from '../arena/machine.ts';
import type { ArenaSettings } from '../arena/settings.ts';
import { toHex } from '../parts/hex.ts';
import { RingMemory } from './core/memory.ts';
import type { WordFormat } from './core/word.ts';
import { createDuel } from './duel/loop.ts';
import { imageOf } from './formats.ts';
import { describeStatus, type Version } from './version.ts';

export function arenaMachineOf(
  version: Version,
  word: WordFormat,
  settings: ArenaSettings,
): ArenaMachine<Uint8Array> {
  return {
    addressesPerWord: word.bytes,
    encode: (program: Program) => imageOf(program, version, word),
    createDuel: () => createDuel(settings, word, version.fatalByte, version.duelRules),
    createBoard(codes, positions, observer) {
      const ring = new Uint8Array(settings.coreSize * word.bytes).fill(version.fatalByte);
      const machines = positions.map((position, warrior) => {
        ring.set(codes[warrior], position);
        const memory = new RingMemory(word, ring, position, observer);
        return version.createMachine({ memory, stackWords: STACK_LIMIT, callDepth: STACK_LIMIT });
      });
      const statuses: (bigint | undefined)[] = [];
      return {
        ring,
        processors: machines,
        pass(warrior) {
          statuses[warrior] = machines[warrior].step();
          return statuses[warrior] === undefined;
        },
        causeOfDeath(warrior) {
          const status = statuses[warrior];
          return status === undefined ? undefined : stoppedBy(describeStatus(version, status));
        },
        registers(warrior) {
          const { registers, stack } = machines[warrior];
          const named = Object.entries(registers).map(([name, value]) => [name, String(value)]);
          return { ...Object.fromEntries(named), stack: `[${stack.join(' ')}]` };
        },
        location: (warrior) => machines[warrior].memory.indexOf(machines[warrior].location),
        describe: (address) => version.dialect.describe(ring, address, word),
        dump: () => ({ memory: toHex(ring) }),
      };
    },
  };
}
