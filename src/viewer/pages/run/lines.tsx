/** Where the search is at work: its active islands or, in a run of format 1, its fixed ones. */
import type { VNode } from 'preact';
import type { IslandSummary } from '../../../evolution/records.ts';
import type { StoredGeneration } from '../../../store/rows.ts';
import { Chart } from '../chart.tsx';
import { count, percent } from '../format.ts';
import { colourOf } from '../palette.ts';
import { Card, Score, Table } from '../parts.tsx';
import { linkTo } from '../route.ts';

function Standing({ run, of }: { run: number; of: IslandSummary }): VNode {
  return (
    <>
      <td>
        <a href={linkTo('lineage', { run, id: of.best })}>{of.best}</a>
      </td>
      <td>
        <Score of={of} />
      </td>
      <td>{count(of.games)}</td>
    </>
  );
}

export function Lines({ latest, run }: { latest: StoredGeneration; run: number }): VNode | null {
  // A generation may end before any island has a nominee, and a copy of the champions keeps none.
  if (latest.islands.length === 0) return null;
  return (
    <Card title="Active islands" aside="those that get the most work">
      <Table columns={['Island', 'Nominee', 'Score', 'Games', 'Work']}>
        {latest.islands.map(
          (each) =>
            each?.line !== undefined && (
              <tr key={each.line}>
                <td>{each.line + 1}</td>
                <Standing run={run} of={each} />
                <td>{percent(each.share ?? 0)}</td>
              </tr>
            ),
        )}
      </Table>
      <p class="muted">
        An island's score is from the games that chose its nominee, and flatters it.
      </p>
    </Card>
  );
}

interface IslandsProps {
  readonly generations: readonly StoredGeneration[];
  readonly run: number;
}

export function Islands({ generations, run }: IslandsProps): VNode {
  const { islands } = generations[generations.length - 1];
  const lines = islands.map((_, at) => ({
    label: `#${at + 1}`,
    colour: colourOf(at),
    values: generations.map((generation) => generation.islands[at]?.score ?? null),
  }));
  return (
    <Card title="Islands" aside="the best score on each">
      <Chart seconds={generations.map(({ seconds }) => seconds)} lines={lines} height={200} />
      <Table columns={['Island', 'Best warrior', 'Score', 'Games', 'Restarts']}>
        {islands.map(
          (island, at) =>
            island && (
              <tr key={at}>
                <td>
                  <i style={{ background: colourOf(at) }} /> {at + 1}
                </td>
                <Standing run={run} of={island} />
                <td>{island.restarts}</td>
              </tr>
            ),
        )}
      </Table>
    </Card>
  );
}
