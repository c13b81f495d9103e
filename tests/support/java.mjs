// What the real Kafka and the real Spark share. They are fetched once, and listen on loopback.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

const CACHE = path.join(os.homedir(), '.cache', 'tidemark');

export const succeeds = (command, ...args) => spawnSync(command, args).status === 0;

/** What is missing to fetch and run jars here, if anything. */
export const javaLacks = () =>
  !succeeds('java', '-version') ? 'Java 17' : !succeeds('mvn', '-version') ? 'Maven' : undefined;

/** A folder of the cache. `fetch` makes it as `libs`, in a folder of its own in which it can run commands. */
export async function cached(name, fetch) {
  const folder = path.join(CACHE, name, 'libs');
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const cwd = fs.mkdtempSync(`${folder}-`);
  try {
    await fetch(cwd, (command, ...args) => promisify(execFile)(command, args, { cwd }));
    // Another test file may have been quicker.
    if (!fs.existsSync(folder)) fs.renameSync(path.join(cwd, 'libs'), folder);
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
  return folder;
}

/** Takes coordinates such as `group:artifact:version`. */
export function mavenJars(name, artifacts, { withDependencies = true } = {}) {
  const tagsOf = (artifact) =>
    ['groupId', 'artifactId', 'version'].map((tag, i) => `<${tag}>${artifact.split(':')[i]}</${tag}>`).join('');
  const exclusions = '<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>';
  const list = artifacts
    .map((artifact) => `<dependency>${tagsOf(artifact)}${withDependencies ? '' : exclusions}</dependency>`)
    .join('');
  return cached(name, (cwd, run) => {
    fs.writeFileSync(
      path.join(cwd, 'pom.xml'),
      `<project><modelVersion>4.0.0</modelVersion>${tagsOf('test:jars:1')}<dependencies>${list}</dependencies></project>`,
    );
    return run(
      'mvn',
      '--batch-mode',
      '--quiet',
      'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies',
      '-DoutputDirectory=libs',
    );
  });
}

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** A process that logs to standard error, and does not outlive this one. */
export class JavaServer {
  log = '';

  constructor(command, args, options = {}) {
    const child = (this.child = spawn(command, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] }));
    const kill = () => child.kill('SIGKILL');
    process.once('exit', kill);
    child.once('exit', () => process.off('exit', kill));
    child.stderr.on('data', (chunk) => (this.log = this.log.slice(-20_000) + chunk));
  }

  until(text) {
    return new Promise((resolve, reject) => {
      this.child.stderr.on('data', () => this.log.includes(text) && resolve(this));
      this.child.once('exit', () => reject(new Error(`It ended before "${text}":\n${this.log}`)));
    });
  }

  async stop(signal) {
    const { child } = this;
    if (child.exitCode === null && child.signalCode === null)
      await Promise.all([once(child, 'exit'), child.kill(signal)]);
  }
}
