import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { inspect } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { failureOf, printed, record, sharedSession, tempFolder } from '../support/index.ts';
import { freePorts } from '../support/java.mjs';
import { describeWithKafka } from '../support/needs.ts';
import { useCluster } from './cluster.ts';

const PASSWORD = 'open-sesame';

describeWithKafka('Kafka with TLS and SASL', () => {
  const session = sharedSession();
  let folder, port, certificate;
  afterAll(() => fs.rmSync(folder, { recursive: true }));

  const kafka = useCluster(async () => {
    [folder, [port]] = [fs.mkdtempSync(path.join(os.tmpdir(), 'tls-')), await freePorts(1)];
    const store = ['-keystore', path.join(folder, 'broker.p12'), '-storepass', 'changeit', '-alias', 'broker'];
    execFileSync(
      'keytool',
      ['-genkeypair', ...store, '-keyalg', 'EC', '-dname', 'CN=localhost', '-ext', 'SAN=dns:localhost,ip:127.0.0.1'],
      { stdio: 'ignore' },
    );
    fs.writeFileSync(
      (certificate = path.join(folder, 'broker.pem')),
      execFileSync('keytool', ['-exportcert', '-rfc', ...store]),
    );
    const login = (module, rest = '') => `org.apache.kafka.common.security.${module} required ${rest};`;
    const customize = (settings) => ({
      ...settings,
      listeners: `${settings.listeners},SECURE://127.0.0.1:${port}`,
      'listener.security.protocol.map': 'PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SECURE:SASL_SSL',
      'ssl.keystore.location': path.join(folder, 'broker.p12'),
      'ssl.keystore.password': 'changeit',
      'sasl.enabled.mechanisms': 'PLAIN,SCRAM-SHA-256,SCRAM-SHA-512',
      'listener.name.secure.plain.sasl.jaas.config': login('plain.PlainLoginModule', `user_reader="${PASSWORD}"`),
      'listener.name.secure.scram-sha-256.sasl.jaas.config': login('scram.ScramLoginModule'),
      'listener.name.secure.scram-sha-512.sasl.jaas.config': login('scram.ScramLoginModule'),
    });
    return {
      customize,
      formatFlags: [256, 512].flatMap((bits) => [
        '--add-scram',
        `SCRAM-SHA-${bits}=[name=reader,password=${PASSWORD}]`,
      ]),
    };
  });

  const secure = (mechanism, password = PASSWORD) => ({
    'kafka.bootstrap.servers': `127.0.0.1:${port}`,
    'kafka.security.protocol': 'SASL_SSL',
    'kafka.sasl.mechanism': mechanism,
    'kafka.sasl.jaas.config': `org.apache.kafka.common.security.scram.ScramLoginModule required username="reader" password="${password}";`,
    'kafka.ssl.truststore.location': certificate,
  });
  const stream = (options) =>
    session.readStream
      .format('kafka')
      .options({ startingOffsets: 'earliest', ...options })
      .load()
      .selectExpr('cast(value AS string)');

  test.each(['PLAIN', 'SCRAM-SHA-256', 'SCRAM-SHA-512'])(
    'writes and reads with %s, and keeps the password to itself',
    async (mechanism) => {
      const [topic, checkpoint] = [await kafka.topic(), tempFolder()];
      await session
        .createDataFrame([['hello']], 'value string')
        .write.format('kafka')
        .options({ ...secure(mechanism), topic })
        .save();
      const frame = stream({ ...secure(mechanism), subscribe: topic });
      const { query, sync } = await record(frame, { checkpoint });
      expect(await sync()).toEqual([{ value: 'hello' }]);
      const files = fs.readdirSync(checkpoint).map((name) => fs.readFileSync(path.join(checkpoint, name), 'latin1'));
      expect(
        [
          ...files,
          await printed(() => query.explain()),
          inspect([frame, query, query.recentProgress], { depth: 9 }),
        ].join(),
      ).not.toContain(PASSWORD);
    },
  );

  test("takes kafkajs's own settings", async () => {
    const topic = await kafka.topic();
    await kafka.send(topic, ['hello']);
    const kafkajs = {
      brokers: [`127.0.0.1:${port}`],
      ssl: { ca: fs.readFileSync(certificate, 'utf8') },
      sasl: { mechanism: 'plain', username: 'reader', password: PASSWORD },
    };
    expect(await (await record(stream({ kafkajs, subscribe: topic }))).sync()).toEqual([{ value: 'hello' }]);
  });

  test.each([
    ['a wrong PLAIN password', () => secure('PLAIN', 'wrong-secret'), 'KAFKA_AUTHENTICATION_FAILED'],
    ['a wrong SCRAM password', () => secure('SCRAM-SHA-512', 'wrong-secret'), 'KAFKA_AUTHENTICATION_FAILED'],
    [
      'an unknown certificate',
      () => ({ ...secure('PLAIN', 'wrong-secret'), 'kafka.ssl.truststore.location': undefined }),
      'KAFKA_TLS_FAILED',
    ],
    [
      'no TLS',
      () => ({ ...secure('PLAIN', 'wrong-secret'), 'kafka.security.protocol': 'SASL_PLAINTEXT' }),
      'KAFKA_UNAVAILABLE',
    ],
  ])('%s is refused by name', async (_, options, code) => {
    const error = await failureOf(() => record(stream({ ...options(), subscribe: 'any' })));
    expect(error.code).toBe(code);
    expect(inspect(error, { depth: 9 })).not.toContain('wrong-secret');
  });
});
