import { expect, test } from 'vitest';
import {
  assemble,
  Breeder,
  battle,
  exportWarrior,
  getHill,
  hillNames,
  SourceError,
  score,
} from '../src/index.ts';

const hill = getHill('nano');
const imp = assemble(hill, 'mov 0, 1');
const dead = assemble(hill, 'dat 0, 0');

test('warriors assemble, fight, score and export', async () => {
  expect(hillNames).toContain('nano');
  expect(battle(hill, [imp.program, dead.program], { rounds: 3 })[0]).toMatchObject({
    wins: 3,
    score: 9,
  });
  expect(await score(hill, imp.program, [dead.program, imp.program])).toEqual({
    score: 200,
    margin: 0,
  });
  expect(assemble(hill, exportWarrior(hill, imp), 'imp.red').program).toEqual(imp.program);
  expect(() => assemble(hill, 'mov 0, nowhere')).toThrow(SourceError);
});

test.each(hillNames)('a battle on hill %s plays the rounds that it is asked for', (name) => {
  const hill = getHill(name);
  const programs = new Array(2).fill(new Breeder(hill, { seed: 1 }).ask());
  const [{ wins, ties, losses }] = battle(hill, programs, { rounds: 3 });
  expect(wins + ties + losses).toBe(3);
});

test("a breeder climbs a fitness of the caller's own", () => {
  const breeder = new Breeder(hill, { seed: 1 });
  const splits = ({ instructions }) => instructions.filter(({ opcode }) => opcode === 'SPL').length;
  for (let asked = 0; asked < 2000; asked++) {
    const program = breeder.ask();
    breeder.tell(program, splits(program));
  }
  expect(breeder.best.fitness).toBe(5);
});

test('a program that does not fit the hill is refused', async () => {
  const long = assemble(getHill('94'), 'mov 0, 1\n'.repeat(30));
  const cause = 'does not fit hill nano: it has 30 instructions, and the limit is 5';
  expect(() => battle(hill, [imp.program, long.program])).toThrow(`program 2 ${cause}`);
  await expect(score(hill, imp.program, [long.program])).rejects.toThrow(`opponent 1 ${cause}`);
  const modern = assemble(getHill('94'), 'mul.x }1, *2');
  expect(() => exportWarrior(getHill('88'), modern)).toThrow('instruction 0 is illegal there');
  expect(() => battle(hill, [imp, imp])).toThrow('it has no list of instructions');
  expect(() => new Breeder(hill, { seed: 1 }).tell(long.program, 1)).toThrow(cause);
});

test.each([
  ['nano', 'jmp 0\nend 3'],
  ['94', 'org -1\njmp 0'],
  ['42', '.name "empty"\n.comment ""\n'],
])('on hill %s, %j starts outside its code, and still plays and exports', async (name, source) => {
  const hill = getHill(name);
  const warrior = assemble(hill, source);
  const { program } = warrior;
  expect(program.instructions[program.start]).toBeUndefined();
  const rival = assemble(
    hill,
    name === '42' ? `${source}sti r1, %:here, %1\nhere: live %0` : 'jmp 0',
  ).program;
  expect(battle(hill, [rival, program], { rounds: 2 })[0].wins).toBe(2);
  // It loses, whichever side it is on.
  expect((await score(hill, rival, [program], { rounds: 2 })).score).toBe(300);
  expect((await score(hill, program, [rival], { rounds: 2 })).score).toBe(0);
  const file = `again${hill.files.extension}`;
  expect(assemble(hill, exportWarrior(hill, warrior), file).program).toEqual(program);
  const breeder = new Breeder(hill, { seed: 1 });
  breeder.tell(program, 1);
  expect(breeder.best.program).toBe(program);
  expect(() => battle(hill, [rival, { ...program, start: 0.5 }])).toThrow('not a whole number');
});

test('a misspelt option is refused', async () => {
  const hint = 'there is no option "round". Did you mean "rounds"?';
  expect(() => battle(hill, [imp.program, imp.program], { round: 3 })).toThrow(hint);
  await expect(score(hill, imp.program, [imp.program], { round: 3 })).rejects.toThrow(hint);
  expect(() => new Breeder(hill, { seed: 1, populaton: 3 })).toThrow('Did you mean "population"?');
});
