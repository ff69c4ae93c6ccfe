import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { type BattlePlan, battleLink, MAX_ROUNDS } from '../battle-link.ts';
import { useMatch } from './battle/match/use-match.ts';
import { stageBattle } from './battle/staging.ts';
import { Problem } from './parts.tsx';
import { redirect } from './route.ts';

/** Plays a match until its first warrior loses a round, and goes on to that round. */
export function FirstLoss({ plan }: { plan: BattlePlan }): VNode {
  const match = useMatch(useMemo(() => stageBattle({ ...plan, rounds: MAX_ROUNDS }), [plan]));
  const round = 1 + match.results.findIndex(({ survivors }) => !survivors.includes(0));
  useEffect(() => {
    if (round > 0) redirect(battleLink({ ...plan, round, rounds: Math.max(plan.rounds, round) }));
  }, [round]);
  if (round === 0 && match.isComplete) {
    return (
      <p class="notice">
        It loses none of the {match.results.length} rounds that the debugger plays against this
        opponent. <a href={battleLink(plan)}>Open the match</a>
      </p>
    );
  }
  if (match.errorMessage) return <Problem message={match.errorMessage} />;
  return <p class="muted">Looking for a loss: {match.results.length} rounds played…</p>;
}
