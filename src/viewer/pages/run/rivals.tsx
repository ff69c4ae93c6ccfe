import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { estimate, type Tally } from '../../../battle/tally.ts';
import type { Matchup, Rival } from '../../data.ts';
import type { ServedArchive } from '../archive.ts';
import { messageOf } from '../format.ts';
import { ConnectionError, RETRY_MS } from '../hooks.ts';
import { Card, Problem, Score, Table } from '../parts.tsx';
import { linkTo } from '../route.ts';

interface Row extends Matchup {
  readonly rival: Rival;
  readonly at: number;
}

interface Results {
  readonly id: number;
  readonly rows: readonly Row[];
  readonly isDone: boolean;
  readonly problem?: string;
}

/**
 * The first results fill in as they are played. A later champion's take their place only when
 * they are whole, so a live run does not keep emptying the table.
 */
function useResults(archive: ServedArchive, champion: number): Results {
  const [results, setResults] = useState<Results>({ id: champion, rows: [], isDone: false });
  const [id, setId] = useState(champion);
  useEffect(() => {
    if (results.isDone && results.id === id) setId(champion);
  }, [results, champion]);
  useEffect(() => {
    let isActive = true;
    let timer: number | undefined;
    const rows: Row[] = [];
    const fill = async (): Promise<void> => {
      for (const [at, rival] of (await archive.opposition()).rivals.entries().drop(rows.length)) {
        if (!isActive) return;
        rows.push({ rival, at, ...(await archive.matchup(id, at)) });
        if (id === results.id) setResults({ id, rows: [...rows], isDone: false });
      }
    };
    const attempt = (): void =>
      void fill().then(
        () => setResults({ id, rows, isDone: true }),
        (error) => {
          const canRetry = error instanceof ConnectionError;
          setResults({ id, rows, isDone: !canRetry, problem: messageOf(error) });
          if (canRetry && isActive) timer = window.setTimeout(attempt, RETRY_MS);
        },
      );
    attempt();
    return () => {
      isActive = false;
      clearTimeout(timer);
    };
  }, [id]);
  return results;
}

const lossesIn = ({ rounds, wins, ties }: Tally): number => rounds - wins - ties;

function Outcomes({ tally }: { tally: Tally }): VNode {
  const [{ wins, ties }, losses] = [tally, lossesIn(tally)];
  const words = `${wins} won, ${ties} tied, ${losses} lost`;
  return (
    <div class="bar" role="img" aria-label={words} title={words}>
      <span class="won" style={{ flexGrow: wins }} />
      <span class="tied" style={{ flexGrow: ties }} />
      <span class="lost" style={{ flexGrow: losses }} />
    </div>
  );
}

export function Rivals({ archive, warrior }: { archive: ServedArchive; warrior: number }): VNode {
  const { id, rows, isDone, problem } = useResults(archive, warrior);
  const hardestFirst = rows.toSorted((a, b) => a.tally.points - b.tally.points);
  const [mostLost] = rows.toSorted((a, b) => lossesIn(b.tally) - lossesIn(a.tally));
  const lossTo = (rival: number): string => linkTo('loss', { run: archive.run, id, rival });
  const remark = isDone ? `warrior ${id}, ${rows[0]?.tally.rounds ?? 0} rounds each` : 'playing…';
  const legend = (
    <div class="outcome-key">
      <i class="won" /> won <i class="tied" /> tied <i class="lost" /> lost
    </div>
  );
  return (
    <Card title="Against each opponent" aside={remark}>
      {problem && <Problem message={problem} />}
      {mostLost && lossesIn(mostLost.tally) > 0 && (
        <p class="worst-rival">
          <a class="button" href={lossTo(mostLost.at)}>
            Open a loss
          </a>
          <span class="name muted">to {mostLost.rival.name}, in the debugger</span>
        </p>
      )}
      <div class="scrolls">
        <Table columns={['Opponent', legend, 'Losses', 'Score']}>
          {hardestFirst.map(({ rival, at, tally, isExact }) => (
            <tr key={at}>
              <td class="name">
                {rival.isHoldout && <span class="tag">holdout</span>}
                <a href={linkTo('duel', { run: archive.run, id, rival: at })} title="Watch">
                  {rival.name}
                </a>
              </td>
              <td class="bar-cell">
                <Outcomes tally={tally} />
              </td>
              <td>
                {lossesIn(tally) === 0 ? (
                  0
                ) : (
                  <a href={lossTo(at)} title={`Open a loss to ${rival.name}`}>
                    {lossesIn(tally)}
                  </a>
                )}
              </td>
              <td>
                <Score of={estimate(tally, isExact)} />
              </td>
            </tr>
          ))}
        </Table>
      </div>
    </Card>
  );
}
