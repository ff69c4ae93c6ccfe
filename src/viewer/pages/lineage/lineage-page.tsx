import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { provenance } from '../../../lineage/lineage.ts';
import type { MeasuredStep } from '../../../lineage/measurement/measurement.ts';
import type { Hill } from '../../../machines/contract/hill.ts';
import { getHill } from '../../../machines/registry.ts';
import { oneLine } from '../../../program/text.ts';
import type { Family, Relative, Rival } from '../../data.ts';
import type { Archive } from '../archive.ts';
import { Descent } from '../descent.tsx';
import { Download } from '../download.tsx';
import { count, signed } from '../format.ts';
import { useLoaded } from '../hooks.ts';
import { Card, Figure, KeyHelp, Score, Waiting } from '../parts.tsx';
import { linkTo, useRestingLink } from '../route.ts';
import { useTask } from '../use-task.ts';
import { Changes } from './changes.tsx';
import { FamilyTree } from './family-tree.tsx';
import { Kin } from './kin.ts';
import { Timeline } from './timeline.tsx';

const REFRESH_MS = 5000;
const KEYS = { '← →': 'step, by milestones with Shift', 'Home End': 'first, last' };

interface Props {
  readonly archive: Archive;
  /** Whose lineage; the champion's, if none is named. */
  readonly id?: number;
  /** The ancestor to show. */
  readonly at?: number;
  readonly rival: number;
}

interface Loaded {
  readonly family: Family;
  readonly kin: Kin;
  readonly hill: Hill;
  readonly rivals: readonly Rival[];
}

async function load({ archive, id }: Props): Promise<Loaded> {
  const heir = id ?? (await archive.getHeirId());
  const [family, { hill, rivals }] = await Promise.all([
    archive.family(heir),
    archive.opposition(),
  ]);
  return { family, kin: new Kin(family), hill: getHill(hill.name, hill.settings), rivals };
}

interface FactsProps {
  readonly relative: Relative;
  readonly measured?: MeasuredStep;
}

function Facts({ relative, measured }: FactsProps): VNode {
  const { generation, island, origin, candidate } = relative;
  const gain = measured?.gain;
  return (
    <dl class="figures warrior-facts">
      <Figure label={measured ? 'Score' : 'Recorded score'}>
        <Score of={measured ?? relative} />
      </Figure>
      <Figure label="From its parent">
        {gain ? signed(gain.score) : '–'}
        {gain && gain.margin > 0 && <small> ± {gain.margin.toFixed(1)}</small>}
      </Figure>
      <Figure label="Generation">{count(generation)}</Figure>
      {!candidate && <Figure label="Island">{island + 1}</Figure>}
      <Figure label={candidate ? 'Made by' : origin ? 'Founded from' : 'Operators'}>
        {oneLine(provenance(relative))}
      </Figure>
    </dl>
  );
}

/** Links to the runs before and after this one on the main line. */
function RunLinks({ archive: { address }, family, kin }: Props & Loaded): VNode | null {
  const { run, of = kin.heir.id, depth = 0 } = address;
  const { heritage } = kin.mainLine[0];
  if (!heritage && depth === 0) return null;
  const source = heritage && oneLine(provenance(kin.mainLine[0]));
  return (
    <p class="notice run-links">
      {family.hasEarlierRun ? (
        <a href={linkTo('lineage', { run, of, depth: depth + 1 })}>← Earlier: {source}</a>
      ) : (
        source && <span>The lineage begins with {source}, which is not here as it was.</span>
      )}
      {depth > 0 && (
        <a href={linkTo('lineage', depth > 1 ? { run, of, depth: depth - 1 } : { run, id: of })}>
          Later: the run that this one founded →
        </a>
      )}
    </p>
  );
}

function Explorer(props: Props & Loaded): VNode {
  const { archive, at, rival: firstRival, family, kin, hill, rivals } = props;
  const { address } = archive;
  const { heir } = kin;
  const named = at === undefined ? heir : kin.get(at);
  const [chosen, setChosen] = useState(named);
  useLayoutEffect(() => setChosen(named), [named]);
  const [rival, setRival] = useState(firstRival);
  useRestingLink(linkTo('lineage', { ...address, id: heir.id, at: chosen.id, rival }));
  const { value: champion = heir.id } = useLoaded('', () => archive.getHeirId(), REFRESH_MS);
  const status = useTask(() => archive.measurement(heir.id));
  const measuredSteps = useMemo(
    () =>
      new Map(
        'steps' in status ? status.steps.map((step, index) => [family.mainLine[index], step]) : [],
      ),
    [status],
  );
  const steering = { kin, chosen, measuredSteps, onChoose: setChosen };

  return (
    <main>
      <div class="heading">
        <h1>
          Lineage of warrior {heir.id}{' '}
          <small>
            run {family.info.id} on {hill.name}, {count(kin.youngestFirst.length)} in the family
          </small>
        </h1>
        {champion !== heir.id && (
          <a href={linkTo('lineage', { ...address, id: champion })}>
            The champion is warrior {champion}
          </a>
        )}
      </div>
      <RunLinks {...props} />
      <Timeline {...steering} status={status} />
      <Card title="Family tree" aside="id and measured score; a dashed line joins a mate">
        <FamilyTree {...steering} />
      </Card>
      <div class="split level facts-first">
        <Changes archive={archive} hill={hill} relative={chosen} />
        <Card title={`Warrior ${chosen.id}`}>
          <Facts relative={chosen} measured={measuredSteps.get(chosen.id)} />
          <Descent of={chosen} />
          <label class="opponent">
            <span class="muted">Opponent</span>
            <select
              value={rival}
              onChange={({ currentTarget }) => setRival(currentTarget.selectedIndex)}
            >
              {rivals.map(({ name, isHoldout }, place) => (
                <option key={place} value={place}>
                  {isHoldout ? `${name} (holdout)` : name}
                </option>
              ))}
            </select>
          </label>
          <div class="buttons">
            <a class="button primary" href={linkTo('duel', { ...address, id: chosen.id, rival })}>
              Play its battle
            </a>
            <Download archive={archive} hill={hill} id={chosen.id} />
          </div>
        </Card>
      </div>
      <KeyHelp keys={KEYS} />
    </main>
  );
}

export function LineagePage(props: Props): VNode {
  const { value, problem } = useLoaded('', () => load(props));
  if (value) return <Explorer {...props} {...value} />;
  return (
    <main>
      <Waiting problem={problem} />
    </main>
  );
}
