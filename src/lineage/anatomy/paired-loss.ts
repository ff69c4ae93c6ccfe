import { type Estimate, Z_95 } from '../../battle/tally.ts';
import { survivorPoints } from '../../machines/parts/standings.ts';

export interface Pairing {
  /** In each bout. */
  readonly rounds?: number;
  /** The bouts were all that are possible. */
  readonly isExact: boolean;
}

/** The score that a variant lost, from its points and the original's in the same bouts. */
export function pairedLoss(
  original: readonly number[],
  variant: readonly number[],
  { rounds = 1, isExact }: Pairing,
): Estimate {
  const losses = variant.map((points, bout) => original[bout] - points);
  const mean = losses.reduce((sum, loss) => sum + loss, 0) / losses.length;
  // One imagined round that went the other way keeps a few equal bouts from looking certain.
  const imagined = (survivorPoints(2, 1) / rounds) ** 2;
  const variance = losses.reduce((sum, loss) => sum + (loss - mean) ** 2, imagined) / losses.length;
  return {
    score: 100 * mean,
    margin: isExact ? 0 : 100 * Z_95 * Math.sqrt(variance / losses.length),
  };
}
