// Real Kafka brokers on loopback. The jars come from Maven Central, once.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { freePorts, JavaServer, mavenJars } from './java.mjs';

const JARS = ['org.apache.kafka:kafka_2.13:4.4.0', 'org.slf4j:slf4j-simple:1.7.36'];
const run = promisify(execFile);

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
    this.server = new JavaServer('java', [...this.java, 'kafka.Kafka', this.file]);
    return this.server.until('Kafka Server started');
  }

  stop(signal = 'SIGTERM') {
    return this.server.stop(signal);
  }
}

/** The first broker is the only controller, so any other can be stopped. `customize` can change a broker's settings. */
export async function startKafka({ size = 1, customize = (settings) => settings, formatFlags = [] } = {}) {
  const classes = path.join(await mavenJars('kafka-4.4.0', JARS), '*');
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
    await Promise.all(brokers.filter((broker) => broker.server).map((broker) => broker.stop('SIGKILL')));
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
