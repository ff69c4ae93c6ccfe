/** It wants splits above all, and now and then makes illegal code. */
export const MODULE = `
export const operators = {
  split: {
    weight: 30,
    mutate(program, { random }) {
      const instruction = random.pick(program.instructions);
      Object.assign(instruction, { opcode: random.chance(0.9) ? 'SPL' : 'EAT', modifier: 'B' });
      return program;
    },
  },
  splice: {
    crossover: (program, mate) => ({ ...program, instructions: [...program.instructions, mate.instructions[0]] }),
  },
};
export const fitness = ({ instructions }, result) =>
  10 * instructions.filter(({ opcode }) => opcode === 'SPL').length + (result === 'win' ? 1 : 0);
`;
