/** The calling interfaces of the three stack machines, for programs that embed one. */

export type { Memory } from './core/memory.ts';
export type { HostHook, MachineOptions, StackMachine } from './core/stack-machine.ts';
export { Mit2019, type Mit2019Options } from './mit2019/machine.ts';
export { Mit2020, type Mit2020Options } from './mit2020/machine.ts';
export { Smite } from './smite/machine.ts';
