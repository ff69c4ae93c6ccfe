/** The calling interfaces that the machines' own specs define. */
export { DCoreWarsMachine, type DCoreWarsOptions } from './dcorewars/library.ts';
export { LameMachine, type LameOptions } from './lame/library.ts';
export * from './mit/library.ts';
export { type Td8Host, Td8Machine } from './td8/library.ts';
