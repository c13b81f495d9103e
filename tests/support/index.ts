import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { createSession } from 'tidemark';
import { afterAll, onTestFinished, vi } from 'vitest';

export const ROOT = path.join(import.meta.dirname, '../..');

function withWarnings(options) {
  const session = createSession({ executors: 2, timeZone: 'UTC', ...options });
  const warnings = [];
  session.streams.on('warning', (warning) => warnings.push(warning));
  return Object.assign(session, { warnings });
}

/** A session that collects its warnings, and stops when the test ends. */
export function testSession(options = {}) {
  const session = withWarnings(options);
  onTestFinished(() => session.stop());
  return session;
}

/** The same for a whole file, which spares each test the start of its threads. */
export function sharedSession(options = {}) {
  const session = withWarnings(options);
  afterAll(() => session.stop());
  return session;
}

export function tempFolder(files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'test-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) addFile(folder, name, content);
  return folder;
}

let lastModified = 1_700_000_000;

/** Adds a finished file, atomically, and newer than every file before it. */
export function addFile(folder, name, content) {
  const [hidden, target] = [path.join(folder, '.next'), path.join(folder, name)];
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(hidden, content);
  fs.utimesSync(hidden, ++lastModified, lastModified);
  fs.renameSync(hidden, target);
  return target;
}

/** Starts a query that records its batches. `sync()` gives the rows that have come since it was last called. */
export async function record(frame, { mode = 'append', checkpoint = undefined, trigger = undefined } = {}) {
  const batches = [];
  const writer = frame.writeStream.outputMode(mode).option('checkpointLocation', checkpoint);
  if (trigger) writer.trigger(trigger);
  const query = await writer
    .foreachBatch(async (batch, batchId) => batches.push({ batchId, rows: await batch.collect() }))
    .start();
  onTestFinished(() => query.stop());
  let seen = 0;
  const sync = async () => {
    await query.processAllAvailable();
    return batches.slice(seen, (seen = batches.length)).flatMap((batch) => batch.rows);
  };
  return { query, batches, sync };
}

export async function printed(action) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  try {
    await action();
    return log.mock.calls.map(([text]) => `${text}\n`).join('');
  } finally {
    log.mockRestore();
  }
}

export async function failureOf(action) {
  try {
    await action();
  } catch (error) {
    return error;
  }
  throw new Error('It did not fail.');
}

/** Runs a module in a process of its own, where it can import the package. */
export function runProgram(source, options = {}) {
  return promisify(execFile)(process.execPath, ['--input-type=module', '-e', source], {
    cwd: ROOT,
    timeout: 100_000,
    ...options,
  });
}

export const second = (seconds) => new Date(seconds * 1000);

export function sorted(rows) {
  const keyOf = (row) => JSON.stringify(row, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  return rows
    .map((row) => [keyOf(row), row])
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
    .map(([, row]) => row);
}

export const jsonLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

/** Every file under a folder, by its relative name, as `tempFolder` takes them. */
export function contentsOf(folder) {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(names.sort().map((name) => [name, fs.readFileSync(path.join(folder, name))]));
}

/** The rows of the files that a reader of the folder would see. */
export function readJsonLines(folder) {
  const visible = Object.entries(contentsOf(folder)).filter(([name]) => !name.startsWith('.'));
  return visible.flatMap(([, bytes]) =>
    bytes
      .toString()
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  );
}
