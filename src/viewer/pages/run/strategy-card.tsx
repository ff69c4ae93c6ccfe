import type { VNode } from 'preact';
import { oneLine } from '../../../program/text.ts';
import type { Strategies, Strategy } from '../../data.ts';
import type { Loaded } from '../hooks.ts';
import { COLOURS, colourOf } from '../palette.ts';
import { Card, Problem, Score, Table, Waiting } from '../parts.tsx';
import { linkTo } from '../route.ts';
import { StrategyMap } from './strategy-map.tsx';

interface Props {
  readonly run: number;
  /** The warrior that the page has open. */
  readonly opened: number;
}

function Elites({ run, opened, strategies, axes }: Props & Strategies): VNode {
  const designs = [...new Set(strategies.flatMap(({ design }) => design ?? []))].sort();
  const colourFor = ({ design }: Strategy): string =>
    design === undefined ? COLOURS.grey : colourOf(designs.indexOf(design));
  // The champion's link names no warrior, so that the page follows the next champion.
  const linkFor = (elite: number): string =>
    linkTo('run', elite === strategies[0].id ? { run } : { run, elite });
  return (
    <>
      {axes.length > 0 ? (
        <StrategyMap {...{ strategies, axes, opened, linkFor, colourFor }} />
      ) : (
        <p class="muted">The map needs two strategies that have played their trials.</p>
      )}
      <div class="scrolls elites">
        <Table columns={['Warrior', 'Score', 'Length', 'Design', 'Stands out against']}>
          {strategies.map((strategy, at) => (
            <tr key={strategy.id} aria-current={strategy.id === opened}>
              <td>
                <span class="mark" style={{ background: colourFor(strategy) }}>
                  {at + 1}
                </span>{' '}
                <a href={linkFor(strategy.id)} aria-label={`Open warrior ${strategy.id}`}>
                  {strategy.id}
                </a>{' '}
                {at === 0 && <span class="tag">champion</span>}
              </td>
              <td>
                <Score of={strategy} />
              </td>
              <td>{strategy.length}</td>
              <td>{oneLine(strategy.design ?? '–')}</td>
              <td class="name" title={strategy.bestAgainst.join(', ')}>
                {strategy.place ? strategy.bestAgainst.join(', ') : <small>not on the map</small>}
              </td>
            </tr>
          ))}
        </Table>
      </div>
      {strategies.some(({ place }) => !place) && (
        <p class="muted">
          A warrior is not on the map while the archive holds no trial of it, as after a change of
          opponents.
        </p>
      )}
    </>
  );
}

export function StrategyCard({ value, problem, ...props }: Props & Loaded<Strategies>): VNode {
  return (
    <Card title="Strategies" aside="the archive: the best warrior of each">
      {value && problem && <Problem message={problem} />}
      {value ? <Elites {...props} {...value} /> : <Waiting problem={problem} />}
    </Card>
  );
}
