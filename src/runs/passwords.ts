export const REDIS_URL_FORM = 'redis://[[USER]:PASSWORD@]HOST[:PORT][/DB]';

/** A message may quote a word that was typed in the wrong place, such as the URL of a Redis. */
export function withoutPasswords(message: string): string {
  return message
    .split(REDIS_URL_FORM)
    .map((part) => part.replace(/(rediss?:\/+).*@/gi, '$1***@'))
    .join(REDIS_URL_FORM);
}
