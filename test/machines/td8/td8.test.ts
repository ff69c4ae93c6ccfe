import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { td8Hills } from '../../../src/machines/td8/hills.ts';
import { Td8Machine } from '../../../src/machines/td8/library.ts';
import { corpusRows, describeCorpus } from '../../support/corpus.ts';
import {
  checkBomberBeatsSitter,
  checkEnginesAgree,
  checkFormats,
  toolsFor,
} from '../../support/small-hills.ts';

const [hill] = td8Hills;
const { assemble, run, points, write } = toolsFor(hill);
const START = 'li 0xc5, r1\nli 0x4c, r2\n';

describe('td8 instructions, with r1 = 0xc5 and r2 = 0x4c', () => {
  it.each([
    ['or r2, r1', '09', 3, 0xcd],
    ['xor r2, r1', '19', 3, 0x89],
    ['and r2, r1', '29', 3, 0x44],
    ['not r1', '31', 3, 0x3a],
    ['add r2, r1', '49', 3, 0x11],
    ['sub r2, r1', '59', 3, 0x79],
    ['shl r1', '61', 3, 0x8a],
    ['shr r1', '71', 3, 0xe2],
    ['ld @0x4003, r1', '814003', 5, 0x4c],
    ['li -2, r1', 'a1fe', 3, 0xfe],
    ['st r1, 0x1234', 'c11234', 5, 0xc5],
    ['jmp 0x1234', '841234', 5, 0xc5],
    ['jz 0x1234', '851234', 4, 0xc5],
  ])('%s is %s, takes %i clock cycles and leaves %i in r1', (line, hex, clockCycles, r1) => {
    expect(hill.files.image(assemble(line)).hex).toBe(hex);
    expect(run(START + line, 3).state).toMatchObject({
      registers: [0, r1, 0x4c, 0],
      clockCycles: 6 + clockCycles,
      pc: line.startsWith('jmp') ? 0x1234 : 0x4004 + hex.length / 2,
      changed: line.startsWith('st') ? ['0x1234=197'] : [],
    });
  });

  it('sets Z only in the ALU, and takes a cycle more to jump on it', () => {
    expect(run('li 0, r0\nld 0, r1', 2).state.z).toBe(0);
    const { state } = run('sub r0, r0\nli 1, r0\nld 0x4000, r1\njz 7', 4);
    expect(state).toMatchObject({ z: 1, pc: 7, clockCycles: 16 });
  });

  it('stops on each of the 150 bytes outside the table', () => {
    const stops = (byte) => run(`.byte ${byte}`, 1).status === 'invalid instruction';
    const invalid = [...new Array(256).keys()].filter(stops);
    expect(invalid).toHaveLength(150);
    expect(invalid).toEqual(expect.arrayContaining([0x34, 0x64, 0x74, 0x86, 0xa4, 0xc4, 0xff]));
  });

  it('computes the same on the fast engine', async () => {
    const register = fc.constantFrom('r0', 'r1', 'r2');
    const line = fc.oneof(
      fc.tuple(fc.constantFrom('or', 'xor', 'and', 'add', 'sub'), register, register),
      fc.tuple(fc.constantFrom('not', 'shl', 'shr'), register),
      fc.tuple(fc.constant('li'), fc.nat(255), register),
      fc.tuple(fc.constant('st'), register, fc.constant(0x3fff)),
      fc.tuple(fc.constant('ld'), fc.constant(0x3fff), register),
    );
    await fc.assert(
      fc.property(fc.array(line, { maxLength: 10, size: 'max' }), (lines) => {
        const code = ['st r0, 0x3fff', ...lines.map((words) => words.join(' '))].join('\n');
        const { registers, z } = run(code, lines.length + 1).state;
        const checks = [0, 1, 2].map(
          (r) => `li ${registers[r]}, r3\nsub r${r}, r3\njz ok${r}\nbad${r}: .byte 0xff\nok${r}:`,
        );
        const checkZ = z ? 'jz ok\n.byte 0xff\nok:' : 'jz bad0';
        expect(points([code, checkZ, ...checks, 'end: jmp end'].join('\n'), 'a: jmp a')).toBe(1);
      }),
    );
  });
});

describe('td8 alone', () => {
  it('traces each step up to the limit', () => {
    const lines = [];
    const result = run('top: not r3\njmp top', 2, (line) => lines.push(line.replace(/ +/g, ' ')));
    expect(result).toMatchObject({ status: 'step limit', reachedLimit: true, steps: 2 });
    expect(lines).toEqual([
      '0x4000 not r3 r=0,0,0,255 z=0 clock=3',
      '0x4001 jmp 0x4000 r=0,0,0,255 z=0 clock=8',
    ]);
  });

  it('runs a program that is too long for the arena', () => {
    const source = `${'not r0\n'.repeat(301)}.byte 0xff`;
    expect(run(source, 999)).toMatchObject({ steps: 302, state: { registers: [255, 0, 0, 0] } });
    expect(() => points(source, source)).toThrow("over the hill's limit of 64");
  });

  it('lets the host stand in for memory, and wraps the PC', () => {
    const written = [];
    const machine = new Td8Machine({
      onRead: (address) => (address === 0x10 ? 42 : undefined),
      onWrite: (...store) => written.push(store),
    });
    machine.load(write(assemble('ld 0x10, r2\nst r2, 0x11\njmp 0xffff'), '.td8b'));
    expect(machine.run(4)).toBeUndefined();
    expect([written, machine.pc]).toEqual([[[0x11, 42]], 0]);
    expect(() => machine.load(new Uint8Array(2), 0xffff)).toThrow('do not fit');
  });
});

describe('td8 files', () => {
  checkFormats(hill);

  it('keeps any image through the disassembler and the assembler', async () => {
    await fc.assert(
      fc.property(fc.uint8Array({ minLength: 1, maxLength: 80, size: 'max' }), (bytes) => {
        const { program } = hill.files.read({ name: 'a.td8b', bytes });
        const text = new TextDecoder().decode(write(program, '.td8'));
        expect(write(assemble(text), '.td8b')).toEqual(bytes);
      }),
    );
  });

  it('recovers labels from an image', () => {
    const program = assemble('top: st r0, shot+2\nshot: st r1, 0x4100\njmp top');
    expect(hill.files.read({ name: 'a.td8b', bytes: write(program, '.td8b') }).program).toEqual(
      program,
    );
  });

  it.each([
    ['add r1, r4', 'test.td8:1:9: expected a register, r0 to r3, found "r4"'],
    ['li 256, r0', 'test.td8:1:4: 256 is out of range -128..255'],
    ['jmp 0\n'.repeat(16_385), 'test.td8:16385:1: the program takes 49155 bytes, over the limit'],
  ])('refuses a bad source (%#)', (source, message) => {
    expect(() => assemble(source)).toThrow(message);
  });
});

describe('td8 in the arena', () => {
  checkEnginesAgree(hill.withSettings({ coreSize: 64, maxLength: 24, cycles: 150 }));
  checkBomberBeatsSitter(hill, 'pager');
});

describeCorpus('td8 vectors', () => {
  it('runs the course program', () => {
    for (const { mem, instructions, after } of corpusRows('vectors', 'td8.jsonl')) {
      const writes = [];
      const machine = new Td8Machine({ onWrite: (...store) => writes.push(store) });
      for (const [address, hex] of mem) machine.load(Buffer.from(hex, 'hex'), address);
      machine.run(instructions);
      expect({ pc: machine.pc, r: [...machine.registers], writes }).toEqual(after);
    }
  });
});
