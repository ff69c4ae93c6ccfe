import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Hill } from '../../../machines/contract/hill.ts';
import type { Settings, SettingValue } from '../../../machines/contract/settings.ts';
import { getHill, hills, PROFILES } from '../../../machines/registry.ts';
import { UsageError } from '../../../program/diagnostics.ts';
import { Problem } from '../parts.tsx';
import type { OpenPlan } from './open-plan.ts';
import { complaintOf, matchOf } from './staging.ts';

/** The form as it is typed. */
interface Draft {
  readonly name: string;
  /** Only the settings that were touched, so that the others can follow them. */
  readonly changes: Settings;
  readonly position: string;
}

type Checked =
  { hill: Hill; plan: OpenPlan; problem?: undefined } | { hill: Hill; problem: string };

function check(plan: OpenPlan, { name, changes, position }: Draft): Checked {
  const standard = getHill(name);
  const settings = Object.fromEntries(
    Object.entries(changes).map(([setting, value]) => {
      const isNumber = typeof standard.settings[setting] === 'number';
      return [setting, isNumber && /^\s*-?\d+\s*$/.test(String(value)) ? Number(value) : value];
    }),
  );
  try {
    const hill = getHill(name, settings);
    if (!/^\d*$/.test(position)) throw new UsageError('-F must be a whole number');
    const changed = {
      ...plan,
      hill: { name, settings },
      position: position === '' ? undefined : Number(position),
      round: 1,
    };
    matchOf(hill, changed);
    return { hill, plan: changed };
  } catch (error) {
    return { hill: standard, problem: replaceSettingNames(complaintOf(error), standard) };
  }
}

const POSITION_LABEL = 'Position of warrior 2';
const LABELS: Readonly<Record<string, string>> = {
  icws88: "ICWS '88 only",
  pspace: 'P-space',
  pspaceSize: 'P-space size',
};

function getLabel(setting: string): string {
  const words = setting.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return LABELS[setting] ?? words[0].toUpperCase() + words.slice(1);
}

/** A hill's messages name settings as `--set` does. Quoted values are left as they were typed. */
function replaceSettingNames(message: string, { settings }: Hill): string {
  return message
    .replace(/"(?:[^"\\]|\\.)*"|-F\b|\w+/g, (word) => {
      if (word === '-F') return `“${POSITION_LABEL}”`;
      return Object.hasOwn(settings, word) ? `“${getLabel(word)}”` : word;
    })
    .replace(/, or a text$/, '');
}

interface FieldProps {
  readonly label: string;
  readonly value: SettingValue;
  readonly placeholder?: string;
  readonly onChange: (value: SettingValue) => void;
}

function Field({ label, value, placeholder, onChange }: FieldProps): VNode {
  if (typeof value === 'boolean') {
    return (
      <label>
        {label}
        <input type="checkbox" checked={value} onChange={() => onChange(!value)} />
      </label>
    );
  }
  return (
    <label>
      {label}
      <input
        type="text"
        spellcheck={false}
        value={value}
        placeholder={placeholder}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </label>
  );
}

interface Props {
  readonly plan: OpenPlan;
  readonly onApply: (plan: OpenPlan) => void;
  readonly onClose: () => void;
}

export function SetupForm({ plan, onApply, onClose }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const [draft, setDraft] = useState<Draft>({
    name: plan.hill.name,
    changes: plan.hill.settings,
    position: String(plan.position ?? ''),
  });
  const checked = check(plan, draft);
  const { hill, problem } = checked;
  const choose = (name: string): void => setDraft({ name, changes: {}, position: '' });

  return (
    <dialog ref={dialog} class="card setup" aria-label="Set-up" onClose={onClose}>
      <form method="dialog" onSubmit={() => checked.problem === undefined && onApply(checked.plan)}>
        <h2>Set-up</h2>
        <div class="buttons">
          <span class="muted">Profiles</span>
          {PROFILES.map(({ label, hill: name }) => (
            <button
              key={name}
              type="button"
              aria-pressed={name === draft.name}
              onClick={() => choose(name)}
            >
              {label}
            </button>
          ))}
        </div>
        <select
          aria-label="Hill"
          value={draft.name}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        >
          {hills.map(({ name, description }) => (
            <option key={name} value={name}>
              {name}: {description}
            </option>
          ))}
        </select>
        <div class="fields">
          {Object.entries({ ...hill.settings, ...draft.changes }).map(([setting, value]) => (
            <Field
              key={setting}
              label={getLabel(setting)}
              value={value}
              onChange={(to) =>
                setDraft({ ...draft, changes: { ...draft.changes, [setting]: to } })
              }
            />
          ))}
          {hill.referee.flags.some(({ name }) => name === 'position') && (
            <Field
              label={`${POSITION_LABEL} (-F)`}
              value={draft.position}
              placeholder="as in battle"
              onChange={(to) => setDraft({ ...draft, position: String(to).trim() })}
            />
          )}
        </div>
        {problem && <Problem message={problem} />}
        <div class="buttons end">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button type="submit" class="primary" disabled={problem !== undefined}>
            OK
          </button>
        </div>
      </form>
    </dialog>
  );
}
