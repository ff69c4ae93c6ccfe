import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { getHill } from '../../machines/registry.ts';
import type { Warrior } from '../../program/ast.ts';
import { unpackProgram } from '../../program/codec.ts';
import type { SourceFile } from '../../program/text.ts';
import { type BattlePlan, battleLink, newBattle } from '../battle-link.ts';
import type { Archive } from './archive.ts';
import { FirstLoss } from './first-loss.tsx';
import { useLoaded } from './hooks.ts';
import { Waiting } from './parts.tsx';
import { redirect } from './route.ts';

interface Props {
  readonly archive: Archive;
  /** The champion, if none is named. */
  readonly id?: number;
  readonly rival: number;
  /** Whether to open a round that it loses, and not the first. */
  readonly findsLoss: boolean;
}

async function planOf({ archive, id, rival }: Props): Promise<BattlePlan> {
  const own = id ?? (await archive.getHeirId());
  const [warrior, opposition] = await Promise.all([archive.warrior(own), archive.opposition()]);
  if (rival >= opposition.rivals.length) throw new Error(`This run has no opponent ${rival}.`);
  const { name, settings } = opposition.hill;
  const { files, players } = getHill(name, settings);
  const fileOf = (stem: string, content: Warrior): SourceFile => ({
    name: stem + files.sourceExtension,
    bytes: files.write(content, files.sourceExtension),
  });
  // On a hill for more than two, the next rivals take the other seats, as they do in a run.
  const others = Array.from({ length: players - 1 }, (_, seat) => {
    const at = (rival + seat) % opposition.rivals.length;
    const { program, ...words } = opposition.rivals[at];
    return fileOf(`opponent-${at + 1}`, { ...words, notes: [], program: unpackProgram(program) });
  });
  // An older run's settings lack those that were added since.
  const standard = getHill(name).settings;
  const isStandard = Object.entries(settings).every(([key, value]) => value === standard[key]);
  const hill = { name, settings: isStandard ? {} : settings };
  return newBattle(hill, [fileOf(`warrior-${own}`, warrior), ...others]);
}

/** Writes out a stored warrior and its rival, and goes on to their battle. */
export function Duel(props: Props): VNode {
  const key = JSON.stringify([props.archive.address, props.id, props.rival]);
  const { value: plan, problem } = useLoaded(key, () => planOf(props));
  const { findsLoss } = props;
  useEffect(() => {
    if (plan && !findsLoss) redirect(battleLink(plan));
  }, [plan, findsLoss]);
  return (
    <main>{plan && findsLoss ? <FirstLoss plan={plan} /> : <Waiting problem={problem} />}</main>
  );
}
