// Real Kafka brokers on loopback. The jars come from Maven Central, once.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

const VERSION = '4.4.0';
const CACHE = path.join(os.homedir(), '.cache', 'tidemark', `kafka-${VERSION}`);
const run = promisify(execFile);
const has = (command, flag) => spawnSync(command, [flag]).error === undefined;

/** What is missing for Kafka to run here, if anything. */
export function kafkaLacks() {
  if (!has('java', '-version')) return 'Java 17';
  return fs.existsSync(path.join(CACHE, 'libs')) || has('mvn', '-version') ? undefined : 'Maven';
}

async function classPath() {
  const libs = path.join(CACHE, 'libs');
  if (fs.existsSync(libs)) return path.join(libs, '*');
  fs.mkdirSync(CACHE, { recursive: true });
  const work = fs.mkdtempSync(path.join(CACHE, 'fetch-'));
  const coordinates = (...parts) =>
    ['groupId', 'artifactId', 'version'].map((tag, i) => `<${tag}>${parts[i]}</${tag}>`).join('');
  const dependencies = [
    coordinates('org.apache.kafka', 'kafka_2.13', VERSION),
    coordinates('org.slf4j', 'slf4j-simple', '1.7.36'),
  ];
  const list = dependencies.map((dependency) => `<dependency>${dependency}</dependency>`).join('');
  fs.writeFileSync(
    path.join(work, 'pom.xml'),
    `<project><modelVersion>4.0.0</modelVersion>${coordinates('test', 'broker', '1')}<dependencies>${list}</dependencies></project>`,
  );
  await run(
    'mvn',
    [
      '--batch-mode',
      '--quiet',
      'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies',
      '-DoutputDirectory=libs',
    ],
    { cwd: work },
  );
  // Another test file may have been quicker.
  if (!fs.existsSync(libs)) fs.renameSync(path.join(work, 'libs'), libs);
  fs.rmSync(work, { recursive: true });
  return path.join(libs, '*');
}

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

class Broker {
  constructor(folder, settings, classes) {
    this.logs = path.join(folder, 'logs');
    this.file = path.join(folder, 'server.properties');
    this.java = ['-Xmx512m', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', classes];
    fs.mkdirSync(folder);
    fs.writeFileSync(
      this.file,
      Object.entries({ ...settings, 'log.dirs': this.logs })
        .map((pair) => pair.join('='))
        .join('\n'),
    );
  }

  format(flags) {
    return run('java', [
      ...this.java,
      'kafka.tools.StorageTool',
      'format',
      '-t',
      'dGlkZW1hcmstdGVzdC1pZA',
      '-c',
      this.file,
      ...flags,
    ]);
  }

  start() {
    const child = (this.child = spawn('java', [...this.java, 'kafka.Kafka', this.file], {
      stdio: ['ignore', 'ignore', 'pipe'],
    }));
    const kill = () => child.kill('SIGKILL');
    process.once('exit', kill);
    child.once('exit', () => process.off('exit', kill));
    return new Promise((resolve, reject) => {
      let log = '';
      child.stderr.on(
        'data',
        (chunk) => (log = log.slice(-4000) + chunk).includes('Kafka Server started') && resolve(),
      );
      child.once('exit', () => reject(new Error(`Kafka did not start:\n${log}`)));
    });
  }

  async stop(signal = 'SIGTERM') {
    if (this.child.exitCode === null && this.child.signalCode === null)
      await Promise.all([once(this.child, 'exit'), this.child.kill(signal)]);
  }
}

/** The first broker is the only controller, so any other can be stopped. `customize` can change a broker's settings. */
export async function startKafka({ size = 1, customize = (settings) => settings, formatFlags = [] } = {}) {
  const classes = await classPath();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'kafka-'));
  const [controller, ...ports] = await freePorts(size + 1);
  const brokers = ports.map((port, i) => {
    const settings = {
      'node.id': i + 1,
      'process.roles': i === 0 ? 'broker,controller' : 'broker',
      'controller.quorum.voters': `1@127.0.0.1:${controller}`,
      'controller.listener.names': 'CONTROLLER',
      listeners: `PLAINTEXT://127.0.0.1:${port}${i === 0 ? `,CONTROLLER://127.0.0.1:${controller}` : ''}`,
      'offsets.topic.replication.factor': size,
      'offsets.topic.num.partitions': 1,
      'transaction.state.log.replication.factor': size,
      'transaction.state.log.min.isr': 1,
      'transaction.state.log.num.partitions': 1,
      'group.initial.rebalance.delay.ms': 0,
      'auto.create.topics.enable': false,
      'broker.session.timeout.ms': 3000,
      'broker.heartbeat.interval.ms': 300,
      'log.retention.ms': -1,
      'log.cleaner.backoff.ms': 200,
      'log.cleaner.dedupe.buffer.size': 8 << 20,
    };
    return new Broker(path.join(folder, String(i)), customize(settings), classes);
  });
  const stop = async () => {
    await Promise.all(brokers.filter((broker) => broker.child).map((broker) => broker.stop('SIGKILL')));
    fs.rmSync(folder, { recursive: true });
  };
  try {
    await Promise.all(brokers.map((broker) => broker.format(formatFlags)));
    await Promise.all(brokers.map((broker) => broker.start()));
  } catch (error) {
    await stop();
    throw error;
  }
  return { brokers, servers: ports.map((port) => `127.0.0.1:${port}`).join(','), stop };
}
