import type { VNode } from 'preact';
import { isFounder } from '../../../lineage/annotated-export.ts';
import { type Ancestor, provenance } from '../../../lineage/lineage.ts';
import type { Hill } from '../../../machines/contract/hill.ts';
import { oneLine } from '../../../program/text.ts';
import type { ServedArchive } from '../archive.ts';
import { Descent } from '../descent.tsx';
import { Download } from '../download.tsx';
import { useLoaded } from '../hooks.ts';
import { Card, Code, Waiting } from '../parts.tsx';
import { linkTo } from '../route.ts';

interface Props {
  readonly title: string;
  readonly archive: ServedArchive;
  readonly hill: Hill;
  readonly id: number;
}

/** Undefined for a warrior that this run evolved. */
function founderNote(warrior: Ancestor): string | undefined {
  if (warrior.candidate) return `From ${oneLine(provenance(warrior))}.`;
  const source = warrior.parents.length === 0 ? `, from ${oneLine(provenance(warrior))}` : '';
  if (isFounder(warrior)) return `Not evolved: a founder${source}.`;
  return warrior.heritage && `Not evolved by this run: a founder${source}.`;
}

export function WarriorCard({ title, ...props }: Props): VNode {
  const { archive, hill, id } = props;
  const { value, problem } = useLoaded(String(id), () => archive.descent(id));
  const warrior = problem ? undefined : value;
  const note = warrior && founderNote(warrior);
  const named = { run: archive.run, id };
  return (
    <Card title={title} aside={`warrior ${id}`}>
      {note && <p class="notice">{note}</p>}
      <div class="warrior-code">
        {warrior ? (
          <Code lines={hill.files.list(warrior.program)} start={warrior.program.start} />
        ) : (
          <Waiting problem={problem} />
        )}
      </div>
      {warrior && <Descent of={warrior} />}
      <div class="buttons">
        <a class="button primary" href={linkTo('duel', named)}>
          Watch
        </a>
        <a class="button" href={linkTo('lineage', named)}>
          Ancestry
        </a>
        <Download {...props} />
      </div>
    </Card>
  );
}
