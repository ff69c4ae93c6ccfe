/** A program's options are checked as strictly as a config is: a misspelt one is an error. */
import { z } from 'zod';
import { didYouMean, UsageError } from '../program/diagnostics.ts';

export const whole = (min: number, max = Number.MAX_SAFE_INTEGER): z.ZodInt =>
  z
    .int({ error: `expected a whole number from ${min} to ${max}` })
    .min(min)
    .max(max);

/** `caller` names the function, for the message. */
export function checkedOptions<Schema extends z.ZodObject>(
  caller: string,
  schema: Schema,
  options: unknown,
): z.output<Schema> {
  const { data, error } = schema.safeParse(options);
  if (!error) return data;
  const [issue] = error.issues;
  if (issue.code !== 'unrecognized_keys') {
    throw new UsageError(`${caller}: ${issue.path.join('.') || 'options'}: ${issue.message}`);
  }
  const [key] = issue.keys;
  const hint = issue.path.length === 0 ? didYouMean(key, Object.keys(schema.shape)) : '';
  throw new UsageError(`${caller}: there is no option "${[...issue.path, key].join('.')}".${hint}`);
}
