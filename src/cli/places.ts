import type { Places } from '../runs/reports.ts';

const ordinals = new Intl.PluralRules('en-US', { type: 'ordinal' });
const SUFFIXES: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };

export function ordinal(place: number): string {
  return `${place}${SUFFIXES[ordinals.select(place)] ?? 'th'}`;
}

/** One sentence, or none until `rank` has ranked the opponents or the holdout. */
export function placeSentences({ place, holdoutPlace }: Places): string[] {
  const parts = [
    ...(place ? [`${ordinal(place)} among the opponents`] : []),
    ...(holdoutPlace ? [`${ordinal(holdoutPlace)} among the holdout`] : []),
  ];
  return parts.length > 0 ? [`The champion places ${parts.join(', and ')}.`] : [];
}
