import { didYouMean, UsageError } from '../../program/diagnostics.ts';

export type SettingValue = number | string | boolean;

/** A hill's settings, by camelCase name. They are stored with a run and sent to workers. */
export type Settings = Readonly<Record<string, SettingValue>>;

/** What a setting may hold: a range of whole numbers, a list of values, or any text. */
export type SettingRule =
  | { readonly min: number; readonly max: number }
  | { readonly oneOf: readonly SettingValue[] }
  | 'text';

function complaint(rule: SettingRule, value: SettingValue): string | undefined {
  if (rule === 'text') return typeof value === 'string' ? undefined : 'text';
  if ('oneOf' in rule) {
    return rule.oneOf.includes(value) ? undefined : `one of ${rule.oneOf.join(', ')}`;
  }
  const inRange = Number.isInteger(value) && Number(value) >= rule.min && Number(value) <= rule.max;
  return inRange ? undefined : `a whole number from ${rule.min} to ${rule.max}`;
}

/** The current settings with the changes made, each checked against its rule. */
export function changeSettings<Known extends object>(
  current: Known,
  changes: Settings,
  rules: Readonly<Record<keyof Known, SettingRule>>,
): Known {
  for (const [name, value] of Object.entries(changes)) {
    if (!Object.hasOwn(rules, name)) {
      const hint = didYouMean(name, Object.keys(rules));
      throw new UsageError(`this hill has no setting "${name}".${hint}`);
    }
    const expected = complaint(rules[name as keyof Known], value);
    if (expected) throw new UsageError(`${name} must be ${expected}, not ${JSON.stringify(value)}`);
  }
  return { ...current, ...changes };
}
