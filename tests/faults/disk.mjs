// A disk that fails on cue. Loading this puts it under Node's file functions and LMDB, in the thread that loads it.
// It touches only paths with `simulated` in them, and never waits for the real disk.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';

export const FAULTS = ['crash before a write', 'crash after a write', 'torn write', 'failed write'];
const [BEFORE, AFTER, , FAILED] = FAULTS.keys();
const [COUNTDOWN, FAULT, PERCENT_WRITTEN, IS_DOWN] = [0, 1, 2, 3];

if (isMainThread) setEnvironmentData('disk', new Int32Array(new SharedArrayBuffer(16)));
const cells = getEnvironmentData('disk');
const real = { ...fs };
const paths = new Map();
/** What a power cut may still undo, oldest first, each with the path whose sync makes it last. */
let unsynced = [];

/** The fault strikes at that step from now. 0 is never. */
export function arm(step, fault = 0, percentWritten = 0) {
  cells.set([step, fault, percentWritten, 0]);
}

export const hasStruck = () => Atomics.load(cells, COUNTDOWN) < 0;
export const isDown = () => Atomics.load(cells, IS_DOWN) === 1;

/** After a crash, the newest writes that were not synced are gone. */
export function powerOn(random) {
  const lost = isDown() ? unsynced.splice(random.int(0, unsynced.length)) : [];
  for (const { undo } of lost.reverse()) undo();
  if (isDown()) unsynced = [];
  arm(0);
}

export function newDisk() {
  unsynced = [];
  arm(0);
}

const isSimulated = (file) => String(file).includes('simulated');

/** `write` takes the share of its work to do. */
function step(write, canTear = false) {
  const failure = Object.assign(new Error('simulated fault'), { code: 'ENOSPC' });
  if (isDown()) throw failure;
  if (Atomics.load(cells, COUNTDOWN) <= 0 || Atomics.sub(cells, COUNTDOWN, 1) !== 1) return write(1);
  const fault = cells[FAULT];
  Atomics.store(cells, COUNTDOWN, -1);
  Atomics.store(cells, IS_DOWN, Number(fault !== FAILED));
  if (fault === AFTER) write(1);
  else if (fault !== BEFORE && canTear) write(cells[PERCENT_WRITTEN] / 100);
  throw failure;
}

function remember(file) {
  const before = real.existsSync(file) ? real.readFileSync(file) : Buffer.alloc(0);
  unsynced.push({ by: file, undo: () => real.existsSync(file) && real.writeFileSync(file, before) });
}

function sync(file) {
  step(() => (unsynced = unsynced.filter(({ by }) => by !== file)));
}

function writeFile(file, data, { flush } = {}) {
  const bytes = Buffer.from(data);
  step((share) => real.writeFileSync(file, bytes.subarray(0, share * bytes.length)), true);
  if (!flush) unsynced.push({ by: file, undo: () => real.existsSync(file) && real.truncateSync(file) });
}

function rename(from, to) {
  const replaced = real.existsSync(to) && real.readFileSync(to);
  const undo = () => {
    real.renameSync(to, from);
    if (replaced) real.writeFileSync(to, replaced);
  };
  step(() => (real.renameSync(from, to), unsynced.push({ by: path.dirname(to), undo })));
}

function replace(owner, name, simulated, fileOf = (file) => file) {
  const original = owner[name];
  const call = owner === fs ? simulated : async (...args) => simulated(...args);
  owner[name] = (...args) => (isSimulated(fileOf(args[0])) ? call : original)(...args);
}

const byDescriptor = (descriptor) => paths.get(descriptor);
const openHandle = fs.promises.open;

fs.openSync = (file, ...rest) => {
  const descriptor = real.openSync(file, ...rest);
  paths.set(descriptor, file);
  return descriptor;
};
fs.closeSync = (descriptor) => (paths.delete(descriptor), real.closeSync(descriptor));
replace(fs.promises, 'open', async (file, flags) => {
  const handle = await openHandle(file, flags);
  const { fd, close } = handle;
  paths.set(fd, file);
  return Object.assign(handle, { datasync: async () => sync(file), close: () => (paths.delete(fd), close()) });
});
replace(
  fs,
  'writeSync',
  (descriptor, bytes, offset, length, position) => {
    // Node's own writeFileSync comes through here.
    if (typeof position !== 'number') return real.writeSync(descriptor, bytes, offset, length, position);
    const write = (share) => {
      if (isMainThread) remember(paths.get(descriptor));
      return real.writeSync(descriptor, bytes, offset, Math.floor(share * length), position);
    };
    // A disk writes a sector whole, and the log's mark lies within one.
    return step(write, position > 0);
  },
  byDescriptor,
);
replace(fs, 'fsyncSync', (descriptor) => sync(paths.get(descriptor)), byDescriptor);
replace(fs.promises, 'writeFile', writeFile);
replace(fs.promises, 'rename', rename);
replace(fs.promises, 'rm', (file, options) => real.existsSync(file) && step(() => real.rmSync(file, options)));

if (!isMainThread) {
  replace(fs, 'writeFileSync', writeFile);
  const require = createRequire(new URL('../../package.json', import.meta.url));
  const lmdb = require('lmdb');
  const open = (options) => {
    const root = lmdb.open({ ...options, noSync: true });
    const transactionSync = root.transactionSync.bind(root);
    const openDB = root.openDB.bind(root);
    return { openDB, close: () => root.close(), transactionSync: (work) => step(() => transactionSync(work)) };
  };
  require.cache[require.resolve('lmdb')].exports = { open };
}
