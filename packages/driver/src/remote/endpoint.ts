import { randomUUID } from 'node:crypto';
import { isLoopback, TidemarkError } from '@tidemark/base';

export interface Endpoint {
  /** `host:port`. */
  readonly address: string;
  readonly isLoopback: boolean;
  readonly usesTls: boolean;
  readonly sessionId: string;
  /** Whether the session is this client's own, and so ends with it. */
  readonly ownsSession: boolean;
  readonly userId: string;
  readonly token: string | undefined;
  /** As in Spark's own clients, a parameter that has no meaning here goes to the server as a header. */
  readonly headers: Readonly<Record<string, string>>;
}

const DEFAULT_PORT = '15002';

/** Takes Spark's form, `sc://host:port/;name=value;...`. No message quotes it, since it may hold a token. */
export function endpointOf(url: string): Endpoint {
  const invalid = (problem: string): TidemarkError =>
    new TidemarkError(
      'INVALID_CONNECT_URL',
      `The remote URL ${problem}. Write it like 'sc://host:15002/;use_ssl=true;token=...'.`,
    );
  const [, host, port = DEFAULT_PORT, rest] =
    /^sc:\/\/([\w.-]+|\[[\da-f:]+\])(?::(\d{1,5}))?\/?(;.*)?$/i.exec(String(url)) ?? [];
  if (!host || Number(port) > 65535) throw invalid('has no host and port after sc://');
  const pairs = (rest ?? '')
    .split(';')
    .filter(Boolean)
    .map((pair) => {
      const [, name, value] = /^([\w.-]+)=((?:[^%]|%[2-7][\da-f])*)$/i.exec(pair) ?? [];
      if (!name || /[^ -~]/.test(value)) throw invalid('has a parameter that is not name=value, in ASCII');
      return [name.toLowerCase(), decodeURIComponent(value)] as const;
    });
  const {
    use_ssl: tls,
    session_id: given,
    user_id: userId = 'tidemark',
    token: written,
    ...headers
  } = Object.fromEntries(pairs) as Partial<Record<string, string>>;
  if (given !== undefined && !/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(given))
    throw invalid('has a session_id that is no UUID');
  if (tls !== undefined && !/^(true|false)$/i.test(tls)) throw invalid('has a use_ssl that is neither true nor false');
  const token = written ?? (process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN || undefined);
  const isLocal = isLoopback(host.replace(/[[\]]/g, ''));
  return {
    address: `${host}:${port}`,
    isLoopback: isLocal,
    // A token leaves this machine only under TLS.
    usesTls: tls?.toLowerCase() === 'true' || (token !== undefined && !isLocal),
    sessionId: given ?? randomUUID(),
    ownsSession: given === undefined,
    userId,
    token,
    headers: headers as Record<string, string>,
  };
}
