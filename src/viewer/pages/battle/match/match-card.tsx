import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { MAX_ROUNDS } from '../../../battle-link.ts';
import { count, signed } from '../../format.ts';
import { useKeys } from '../../hooks.ts';
import { colourOf } from '../../palette.ts';
import { Card, Problem, Table } from '../../parts.tsx';
import { Badge } from '../roster.tsx';
import { hasFixedRounds, type Stage } from '../staging.ts';
import { getStandings, type RoundResult } from './rounds.ts';
import { type Match, useMatch } from './use-match.ts';

const OUTCOMES = ['wins', 'ties', 'losses'] as const;
type Outcome = (typeof OUTCOMES)[number];

function outcomeFor(warrior: number, { survivors }: RoundResult): Outcome {
  if (!survivors.includes(warrior)) return 'losses';
  return survivors.length === 1 ? 'wins' : 'ties';
}

interface CountFieldProps {
  readonly label: string;
  readonly value: number;
  readonly max: number;
  readonly onChange: (value: number) => void;
}

/** What is being typed must outlast the renders that come as the match is played. */
function CountField({ label, value, max, onChange }: CountFieldProps): VNode {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (field.current) field.current.valueAsNumber = value;
  }, [value]);
  const submit = (): void => {
    if (field.current?.reportValidity()) onChange(field.current.valueAsNumber);
  };
  return (
    <input
      ref={field}
      type="number"
      aria-label={label}
      min={1}
      max={max}
      required
      onChange={submit}
    />
  );
}

interface Props {
  readonly stage: Stage;
  /** The same files as they were opened, or last saved. */
  readonly savedStage: Stage;
  /** The round in the debugger, from 1. */
  readonly round: number;
  readonly onOpen: (round: number) => void;
  readonly onRounds: (rounds: number) => void;
}

/**
 * A row per outcome for the first warrior, and in it a mark per round, at its distance.
 * Warriors take turns to move first, so odd rounds lie above even ones.
 */
function Distances({ match, stage, round, onOpen }: Props & { match: Match }): VNode {
  const names = stage.contenders.map(({ name }) => name);
  const mark = (result: RoundResult, at: number): VNode => {
    const { distance, memorySize, survivors, cycles } = result;
    const ending = survivors.length === 1 ? `${names[survivors[0]]} wins` : 'no winner';
    const duration = cycles === undefined ? '' : ` in cycle ${count(cycles)}`;
    return (
      <button
        key={at}
        type="button"
        tabIndex={-1}
        title={`Round ${at + 1}, distance ${distance}: ${ending}${duration}`}
        aria-current={at + 1 === round}
        style={{
          top: `${50 * (at % 2)}%`,
          left: `${(100 * distance) / memorySize}%`,
          color: survivors.length === 1 ? colourOf(survivors[0]) : undefined,
        }}
        onClick={() => onOpen(at + 1)}
      />
    );
  };
  return (
    <figure class="distances">
      {OUTCOMES.map((outcome) => (
        <div key={outcome} class={outcome}>
          <span>{outcome}</span>
          <div>
            {match.results.map((each, at) => outcomeFor(0, each) === outcome && mark(each, at))}
          </div>
        </div>
      ))}
      <figcaption>
        <span>0</span>
        <span>distance from warrior 1 to 2</span>
        <span>{match.results[0] && count(match.results[0].memorySize)}</span>
      </figcaption>
    </figure>
  );
}

/** Points per 100 rounds, for each warrior. */
function getScores(stage: Stage, { results }: Match): number[] {
  return getStandings(stage, results).map(({ score }) => (100 * score) / results.length);
}

/** The tally of all rounds, and its change from that of the saved files. */
export function MatchCard(props: Props): VNode {
  const { stage, savedStage, round, onOpen, onRounds } = props;
  const { rounds } = stage;
  const match = useMatch(stage);
  const { results, isComplete, errorMessage } = match;
  const [standings, scores] = [getStandings(stage, results), getScores(stage, match)];

  const getIndices = ({ contenders }: Stage): string => contenders.map(({ index }) => index).join();
  const canCompare =
    isComplete && savedStage !== stage && getIndices(savedStage) === getIndices(stage);
  const savedMatch = useMatch(savedStage, canCompare);
  const savedScores = canCompare && savedMatch.isComplete && getScores(savedStage, savedMatch);

  const openNext = (warrior: number, outcome: Outcome): void => {
    const numbers = results.flatMap((each, at) =>
      outcomeFor(warrior, each) === outcome ? at + 1 : [],
    );
    onOpen(numbers.find((each) => each > round) ?? numbers[0]);
  };
  useKeys({
    ',': () => onOpen(round > 1 ? round - 1 : rounds),
    '.': () => onOpen(round < rounds ? round + 1 : 1),
  });

  const controls = (
    <span class="buttons">
      Round <CountField label="Round" value={round} max={rounds} onChange={onOpen} /> of{' '}
      {hasFixedRounds(stage.hill) ? (
        rounds
      ) : (
        <CountField label="Rounds" value={rounds} max={MAX_ROUNDS} onChange={onRounds} />
      )}
    </span>
  );
  return (
    <Card title="Match" aside={controls}>
      <div class="tally" aria-busy={!isComplete}>
        <Table
          columns={[
            isComplete ? '' : `${results.length} played…`,
            'Wins',
            'Ties',
            'Losses',
            'Score',
          ]}
        >
          {stage.contenders.map(({ name }, warrior) => (
            <tr key={warrior}>
              <td class="name">
                <Badge warrior={warrior} /> {name}
              </td>
              {OUTCOMES.map((outcome) => (
                <td key={outcome}>
                  <button
                    type="button"
                    class="quiet"
                    title={`Open the next of the ${outcome} of ${name}`}
                    disabled={standings[warrior][outcome] === 0}
                    onClick={() => openNext(warrior, outcome)}
                  >
                    {standings[warrior][outcome]}
                  </button>
                </td>
              ))}
              <td>
                <span class="score">{results.length > 0 ? scores[warrior].toFixed(1) : '–'}</span>
                {savedScores && (
                  <small title="Since the files were opened or saved">
                    {' '}
                    {signed(scores[warrior] - savedScores[warrior])}
                  </small>
                )}
              </td>
            </tr>
          ))}
        </Table>
      </div>
      {stage.contenders.length > 1 && <Distances {...props} match={match} />}
      {errorMessage && <Problem message={errorMessage} />}
    </Card>
  );
}
