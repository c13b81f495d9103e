import fs from 'node:fs';
import path from 'node:path';
import { syncDirectories, type WriteGate } from '@tidemark/base';
import { damagedState, type Entry, Environment } from './environment.ts';

export interface StoreOptions {
  readonly directory: string;
  /** The version to open. 0 is the empty state. */
  readonly version: number;
  /** Whether a commit waits for the disk. A checkpoint that dies with its query need not. */
  readonly durable: boolean;
  readonly gate: WriteGate;
}

/** Stored last, as part 0 of its version: a version without it does not exist. */
type Header = [snapshotVersion: number, parts: number, chainBytes: number];

/** LMDB holds a transaction's pages in memory, so a large version is written in several. */
const TRANSACTION_BYTES = 16 << 20;
/** A small version still fills a page, and takes time to replay. */
const MIN_VERSION_BYTES = 4096;

/**
 * A chain of versions, each a list of opaque values. A snapshot stands alone; a delta adds to the version before it.
 *
 *   version   1         2      3      4         5
 *             snapshot  delta  delta  snapshot  delta      Reading version 5 gives the values of 4, then of 5.
 *
 * A crash can fall between a commit here and the record that names it, so the version before the newest always stays
 * readable: 1 to 3 go only when 5 is written. A store that is opened at an older version overwrites the newer ones.
 */
export class StateStore {
  version: number;
  /** What reading the current version costs: its snapshot and the deltas since. */
  chainBytes = 0;
  private snapshotVersion = 1;
  private isTidy = false;
  private environment: Environment | undefined;

  constructor(private readonly options: StoreOptions) {
    this.version = options.version;
    if (this.version === 0) return;
    if (!fs.existsSync(path.join(options.directory, 'data.mdb')))
      throw damagedState(options.directory, 'data.mdb is missing');
  }

  /** The values that make up the opened version, oldest first. A store is read once, before its first commit. */
  *read(): Generator<Uint8Array> {
    if (this.version === 0) return;
    [this.snapshotVersion, , this.chainBytes] = this.header(this.version);
    for (let version = this.snapshotVersion; version <= this.version; version++) {
      const [, parts] = this.header(version);
      for (let part = 1; part <= parts; part++) yield this.open().get(keyOf(version, part));
    }
  }

  commit<Value extends Uint8Array>(
    kind: 'snapshot' | 'delta',
    values: Iterable<Value>,
    onWritten?: (value: Value) => void,
  ): void {
    const environment = this.open();
    const version = this.version + 1;
    let removals = this.isTidy
      ? []
      : [
          ...environment.keys(undefined, keyOf(this.snapshotVersion, 0)),
          ...environment.keys(keyOf(version, 0), undefined),
        ];
    let entries: Entry[] = [];
    let [parts, bytes, writtenBytes] = [0, 0, 0];
    for (const value of values) {
      entries.push([keyOf(version, ++parts), value]);
      bytes += value.length;
      if (bytes - writtenBytes < TRANSACTION_BYTES) continue;
      environment.write(removals, entries);
      for (const [, written] of entries) onWritten?.(written as Value);
      [removals, entries, writtenBytes] = [[], [], bytes];
    }
    const snapshotVersion = kind === 'snapshot' ? version : this.snapshotVersion;
    const chainBytes = (kind === 'snapshot' ? 0 : this.chainBytes) + Math.max(bytes, MIN_VERSION_BYTES);
    const header: Header = [snapshotVersion, parts, chainBytes];
    environment.write(removals, [
      ...entries,
      [keyOf(version, 0), new Uint8Array(Float64Array.of(0, ...header).buffer)],
    ]);
    for (const [, written] of entries) onWritten?.(written as Value);
    this.isTidy = kind === 'delta';
    [this.version, this.snapshotVersion, this.chainBytes] = [version, snapshotVersion, chainBytes];
  }

  async close(): Promise<void> {
    await this.environment?.close();
    this.environment = undefined;
  }

  private header(version: number): Header {
    return [...new Float64Array(this.open().get(keyOf(version, 0)).buffer, 8)] as Header;
  }

  /** Opens on first use, so that a partition that never gets a key costs no files. */
  private open(): Environment {
    const { directory, durable, gate } = this.options;
    if (this.environment) return this.environment;
    const isNew = !fs.existsSync(path.join(directory, 'data.mdb'));
    const firstMade = fs.mkdirSync(directory, { recursive: true }) ?? directory;
    this.environment = new Environment(directory, durable, gate);
    if (isNew && durable) syncDirectories(directory, path.dirname(firstMade));
    return this.environment;
  }
}

/** Big-endian, so that keys sort by version and part. */
function keyOf(version: number, part: number): Buffer {
  const key = Buffer.alloc(10);
  key.writeUIntBE(version, 0, 6);
  key.writeUInt32BE(part, 6);
  return key;
}
