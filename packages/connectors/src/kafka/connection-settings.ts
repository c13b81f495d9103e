// Spark's `kafka.*` options, as kafkajs's settings. They hold secrets: they go to executors, and into no message or file.
import fs from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { reasonOf, TidemarkError } from '@tidemark/base';
import type { KafkaConfig, SASLOptions } from 'kafkajs';
import type { Options } from '../options.ts';

export interface ConnectionSettings extends KafkaConfig {
  readonly brokers: string[];
}

const invalid = (message: string): TidemarkError => new TidemarkError('INVALID_OPTION_VALUE', message);

export function connectionSettingsOf(options: Options): ConnectionSettings {
  if (options.raw('kafkajs') !== undefined) options.access.unconfined('The option kafkajs');
  const own = ownSettings(options.raw('kafkajs'));
  const brokers =
    options.parsed('kafka.bootstrap.servers', "a list such as 'host:9092,other:9092'", brokersOf) ?? own.brokers;
  if (!Array.isArray(brokers))
    throw new TidemarkError('MISSING_OPTION', "Kafka needs the option kafka.bootstrap.servers, such as ':9092'.");
  for (const broker of brokers) options.access.address(broker);
  const protocol = options.choice('kafka.security.protocol', ['PLAINTEXT', 'SSL', 'SASL_PLAINTEXT', 'SASL_SSL']);
  const [ssl, sasl] = [tlsSettingsOf(options), saslSettingsOf(options)];
  if (protocol === undefined && (sasl || Object.keys(ssl).length > 0) && !own.ssl) {
    throw invalid(
      'Kafka was given credentials or certificates, but no kafka.security.protocol. Set it to SSL, SASL_PLAINTEXT or SASL_SSL.',
    );
  }
  if (protocol?.startsWith('SASL') && !sasl && !own.sasl)
    throw invalid(`${protocol} needs kafka.sasl.jaas.config, or kafka.sasl.username and kafka.sasl.password.`);
  return {
    clientId: options.text('kafka.client.id') ?? 'tidemark',
    connectionTimeout: 3000,
    requestTimeout: options.integer('kafka.request.timeout.ms', 1) ?? 15_000,
    ssl: protocol?.endsWith('SSL') ? ssl : undefined,
    sasl: protocol === 'PLAINTEXT' || protocol === 'SSL' ? undefined : sasl,
    ...own,
    brokers,
  };
}

function brokersOf(text: string): string[] | undefined {
  const matches = text.split(',').map((server) => /^(?:\w+:\/\/)?([\w.-]*):(\d{1,5})$/.exec(server.trim()));
  return matches.every((match) => match !== null)
    ? matches.map(([, host, port]) => `${host || 'localhost'}:${port}`)
    : undefined;
}

function ownSettings(given: unknown): Partial<KafkaConfig> {
  try {
    return structuredClone(
      typeof given === 'string' ? (JSON.parse(given) as object) : ((given as object | undefined) ?? {}),
    );
  } catch {
    // The reason would quote the text, and so perhaps a password.
    throw invalid(
      'The option kafkajs must be an object of plain data, or JSON. Functions cannot be sent to the executors.',
    );
  }
}

function saslSettingsOf(options: Options): SASLOptions | undefined {
  const mechanism = options.choice('kafka.sasl.mechanism', ['plain', 'scram-sha-256', 'scram-sha-512']) ?? 'plain';
  const jaas = options.text('kafka.sasl.jaas.config');
  const [username, password] = ['username', 'password'].map((name) => {
    const match = new RegExp(`\\b${name}\\s*=\\s*(?:"((?:[^"\\\\]|\\\\.)*)"|'([^']*)'|([^\\s;]+))`).exec(jaas ?? '');
    return options.text(`kafka.sasl.${name}`) ?? match?.[1]?.replace(/\\(.)/g, '$1') ?? match?.[2] ?? match?.[3];
  });
  if (username !== undefined && password !== undefined) return { mechanism, username, password };
  if ((jaas ?? username ?? password) === undefined) return undefined;
  throw invalid(
    'SASL needs both a username and a password. In kafka.sasl.jaas.config, write them as username="..." password="...";',
  );
}

function tlsSettingsOf(options: Options): ConnectionOptions {
  const file = (name: string): Buffer | undefined => {
    const given = options.text(`kafka.ssl.${name}.location`);
    const location = given === undefined ? undefined : options.access.path(given);
    try {
      return location === undefined ? undefined : fs.readFileSync(location);
    } catch (error) {
      throw invalid(`Cannot read the file of kafka.ssl.${name}.location: ${reasonOf(error)}.`);
    }
  };
  options.choice('kafka.ssl.truststore.type', ['PEM']);
  const isPkcs12 = options.choice('kafka.ssl.keystore.type', ['PEM', 'PKCS12']) === 'PKCS12';
  const [truststore, keystore, authority] = ['truststore', 'keystore', 'ca'].map(file);
  const ca = options.text('kafka.ssl.truststore.certificates') ?? (truststore ?? authority)?.toString();
  if (ca !== undefined && !ca.includes('BEGIN CERTIFICATE'))
    throw invalid(
      'The truststore must hold PEM certificates. Export one from a JKS file with keytool -exportcert -rfc.',
    );
  const settings: ConnectionOptions = {
    ca,
    pfx: isPkcs12 ? keystore : undefined,
    cert: options.text('kafka.ssl.keystore.certificate.chain') ?? (isPkcs12 ? undefined : keystore?.toString()),
    key: options.text('kafka.ssl.keystore.key') ?? (isPkcs12 ? undefined : keystore?.toString()),
    passphrase: [options.text('kafka.ssl.key.password'), options.text('kafka.ssl.keystore.password')].find(Boolean),
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
