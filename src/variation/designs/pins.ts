import type { Hill } from '../../machines/contract/hill.ts';
import type { Genome } from '../genome.ts';
import { anatomyOf, designOf } from './anatomy.ts';
import type { Design } from './design.ts';
import { isUnedited } from './merge.ts';

/** Whether every instruction and operand that its source pins is free of edits. */
export function keepsPins(genome: Genome, hill: Hill, designs: readonly Design[]): boolean {
  const pins = designOf(genome, designs)?.pins ?? [];
  if (pins.length === 0) return true;
  const anatomy = anatomyOf(genome, hill, designs);
  return anatomy !== undefined && isUnedited(anatomy, pins);
}
