/** Classifies the errors of Redis, ioredis and BullMQ. */

export interface RedisProblem {
  readonly kind: 'rejected' | 'certificate' | 'replica' | 'memory' | 'reply' | 'unreachable';
  /** Completes the sentence "Redis at ADDRESS ...". */
  readonly description: string;
  /** If set, the problem is fatal unless the server has accepted a write before. */
  readonly remedy?: string;
}

/** Replies that no retry changes. */
const PERMANENT_REPLY = /^(NOAUTH|WRONGPASS|NOPERM|DENIED|CROSSSLOT)\b|^ERR (AUTH|DB index|SELECT)/;
/** Node's codes for a certificate that fails its checks. */
const CERTIFICATE_CODE =
  /^(ERR_TLS_CERT|CERT_|UNABLE_TO_|INVALID_(CA|PURPOSE)|PATH_LENGTH)|SELF_SIGNED/;

export function classifyError(error: unknown, url: URL): RedisProblem {
  const { name, message, code } = error as NodeJS.ErrnoException;
  const cause = redactPassword(message || String(code), url);
  if (PERMANENT_REPLY.test(cause)) return { kind: 'rejected', description: `refused us: ${cause}` };
  if (CERTIFICATE_CODE.test(code ?? '')) {
    return {
      kind: 'certificate',
      description: `has a certificate that is refused (${cause})`,
      remedy: 'to trust an authority of your own, name its file in NODE_EXTRA_CA_CERTS',
    };
  }
  // Not anchored: Redis prefixes an error that occurs inside a script.
  if (/\bREADONLY\b/.test(cause)) {
    const remedy = 'give --redis the URL of the primary';
    return { kind: 'replica', description: `is a read-only replica (${cause})`, remedy };
  }
  if (/\bOOM\b/.test(cause)) return { kind: 'memory', description: `is out of memory (${cause})` };
  if (name === 'ReplyError') return { kind: 'reply', description: `returns an error (${cause})` };
  return { kind: 'unreachable', description: `does not answer (${cause})` };
}

/** The reply to an unknown command quotes its arguments, which may include the password. */
function redactPassword(message: string, { password }: URL): string {
  return message.replaceAll('`', "'").replaceAll(`'${decodeURIComponent(password)}'`, "'***'");
}
