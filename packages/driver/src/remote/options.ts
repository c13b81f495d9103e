// Our options as Spark's. Where a default differs, the option that gives our result is spelled out.
import { isRemotePath, localPath, type Options } from '@tidemark/connectors';
import { localOnly, textSql } from '@tidemark/planner';

const LOCAL_ONLY = [
  'lateRowsPath',
  'badRecordsPath',
  'exactlyOnce',
  'kafkajs',
  'kafka.transactional.id',
  'kafka.ssl.ca.location',
  'lastLineTimeout',
  'decimalSeparator',
  'dateOrder',
  'epochUnit',
  'epochColumns',
  'skipTotals',
  'escapeFormulas',
];
const SECRET = /password|secret|jaas|keystore\.key$/;

/** By their names in lower case. */
export type SparkOptions = Partial<Record<string, string>>;

/** A relative path means the same as it would here. */
export const sparkPath = (location: string): string => (isRemotePath(location) ? location : localPath(location));

export function sparkOptions(options: Options, secrets: Set<string>): SparkOptions {
  const all: SparkOptions = Object.fromEntries(options.entries().map(([name, value]) => [name.toLowerCase(), value]));
  const refused = LOCAL_ONLY.find((name) => (all[name.toLowerCase()] ?? 'false') !== 'false');
  if (refused) throw localOnly(`The option ${refused}`);
  const { 'kafka.sasl.username': user, 'kafka.sasl.password': password, ...rest } = all;
  for (const [name, value] of Object.entries(all)) if (value && SECRET.test(name)) secrets.add(value);
  const servers = rest['kafka.bootstrap.servers'];
  if (servers) rest['kafka.bootstrap.servers'] = servers.replace(/(^|,)\s*:/g, '$1localhost:');
  if (password !== undefined || rest['kafka.sasl.jaas.config'])
    rest['kafka.sasl.mechanism'] = (rest['kafka.sasl.mechanism'] ?? 'plain').toUpperCase();
  if (password !== undefined) {
    const login = rest['kafka.sasl.mechanism'] === 'PLAIN' ? 'plain.PlainLoginModule' : 'scram.ScramLoginModule';
    rest['kafka.sasl.jaas.config'] =
      `org.apache.kafka.common.security.${login} required username=${JSON.stringify(user ?? '')} password=${JSON.stringify(password)};`;
  }
  for (const store of ['truststore', 'keystore'])
    if (Object.keys(rest).some((name) => name.startsWith(`kafka.ssl.${store}.`)))
      rest[`kafka.ssl.${store}.type`] ??= 'PEM';
  return rest;
}

/** RFC 4180 doubles a quote, where Spark puts a backslash before it. */
export const csvQuoting = ({ quote }: SparkOptions): SparkOptions => ({ escape: quote || '"' });

/** As an argument of `from_json` and its like. Kafka's own options stay out, since a plan would show them. */
export function optionsSql(options: SparkOptions): string {
  const own = Object.entries(options).filter(([name]) => !name.startsWith('kafka.'));
  return own.length === 0
    ? ''
    : `, map(${own.flatMap(([name, value]) => [name, value as string].map(textSql)).join(', ')})`;
}
