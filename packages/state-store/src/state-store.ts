import fs from 'node:fs';
import path from 'node:path';
import { syncDirectories } from '@tidemark/base';
import { seal } from './checksums.ts';
import { cannotWriteState, type Entry, Environment, TRANSACTION_BYTES } from './environment.ts';
import { LmdbFile } from './lmdb-file.ts';
import { rebuild } from './rebuild.ts';
import {
  type Delta,
  encodeHeader,
  fileOf,
  type Header,
  keyOf,
  Space,
  StoredVersion,
  type StoreOptions,
} from './stored-version.ts';

/** A small version still fills a page, and takes time to replay. */
const MIN_VERSION_BYTES = 4096;
/** What goes through the log is written twice, which pays only if several deltas then share a transaction. */
const MIN_DELTAS_IN_TAIL = 8;

interface WriteOptions extends StoreOptions {
  /** How long the tail may grow. */
  readonly maxTailBytes: number;
}

/**
 * A chain of versions, each a list of opaque values. A snapshot stands alone; a delta adds to the version before it.
 *
 *   version   1         2      3      4         5
 *             snapshot  delta  delta  snapshot  delta      Reading version 5 gives the values of 4, then of 5.
 *
 * Beside the chain there are pages: values that are read one at a time, and last from version to version until dropped.
 *
 * A crash can fall between a commit here and the record that names it, so the version before the newest always stays
 * readable: 1 to 3 go only when 5 is written. A store that is opened at an older version overwrites the newer ones.
 *
 * A transaction waits for the disk twice, which a small batch can ill afford. So a small delta is handed back instead,
 * to be synced as part of the record that names it. Such deltas are the tail, and go into LMDB with the next transaction.
 *
 * The store writes its checksum over the first eight bytes of a value that it is given, and hands it to `onWritten` after.
 */
export class StateStore extends StoredVersion {
  /** While this is set, no earlier version is removed, since someone may be reading it. */
  keepsVersions = false;
  declare protected readonly options: WriteOptions;
  declare protected values: Environment | undefined;
  private waiting: Entry[] = [];
  private waitingBytes = 0;
  private tailBytes = 0;
  private newPages = 0;
  private droppedPages: number[] = [];
  private mayHaveNewerVersions = true;
  private removedBelow = 0;

  private constructor(
    options: WriteOptions,
    private readonly onWritten: (value: Uint8Array) => void,
  ) {
    super(options, undefined);
  }

  static async open(options: WriteOptions, onWritten = (_: Uint8Array): void => undefined): Promise<StateStore> {
    const store = new StateStore(options, onWritten);
    // Nothing in it has been committed, and a crash may have left it half made.
    if (options.version === 0) return (fs.rmSync(options.directory, { recursive: true, force: true }), store);
    const file = new LmdbFile(fileOf(options));
    try {
      if (!file.isWritable) await rebuild(fileOf(options), file, options.gate);
      store.environment();
    } catch (error) {
      throw cannotWriteState(options.directory, error);
    } finally {
      file.close();
    }
    return store;
  }

  get directory(): string {
    return this.options.directory;
  }

  get chainBytes(): number {
    return this.header.chainBytes;
  }

  /** Adds a page to the next version, and returns its id. */
  addPage(value: Uint8Array): number {
    const id = this.header.nextPage + this.newPages++;
    this.put(keyOf(Space.PAGES, id), value);
    return id;
  }

  dropPage(id: number): void {
    this.droppedPages.push(id);
  }

  commit(kind: 'snapshot' | 'delta', values: Iterable<Uint8Array>): void {
    const version = this.version + 1;
    let [parts, bytes] = [0, 0];
    for (const value of values) {
      bytes += value.length;
      this.put(keyOf(Space.CHAIN, version, ++parts), value);
    }
    const header = this.nextHeader(kind, parts, bytes);
    this.put(keyOf(Space.CHAIN, version), encodeHeader(header));
    if (this.waiting.length > 0) this.flush();
    [this.version, this.header, this.newPages, this.droppedPages] = [version, header, 0, []];
  }

  /** Commits a delta. If it is returned, it has joined the tail, and lasts only once the caller has logged it. */
  commitDelta(values: readonly Uint8Array[]): Delta | undefined {
    const bytes = values.reduce((sum, { length }) => sum + length, 0);
    if (!this.fitsTail(bytes)) return void this.commit('delta', values);
    const [version, header] = [this.version + 1, this.nextHeader('delta', values.length, bytes)];
    const delta = [encodeHeader(header), ...values.map((value) => value.slice())];
    delta.forEach((value, part) => seal(this.options.identity, keyOf(Space.CHAIN, version, part), value));
    values.forEach((value) => this.onWritten(value));
    this.tail.push(delta);
    [this.version, this.header, this.tailBytes] = [version, header, this.tailBytes + bytes];
    return delta;
  }

  /** Only a transaction can write pages and remove what is stale. So a run's first version has one, and empties the tail. */
  private fitsTail(bytes: number): boolean {
    const { maxTailBytes } = this.options;
    const changesPages = this.newPages + this.droppedPages.length + this.header.droppedPages.length > 0;
    if (changesPages || this.mayHaveNewerVersions) return false;
    return bytes * MIN_DELTAS_IN_TAIL <= maxTailBytes && this.tailBytes + bytes <= maxTailBytes;
  }

  private nextHeader(kind: 'snapshot' | 'delta', parts: number, bytes: number): Header {
    return {
      snapshotVersion: kind === 'snapshot' ? this.version + 1 : this.header.snapshotVersion,
      parts,
      chainBytes: (kind === 'snapshot' ? 0 : this.header.chainBytes) + Math.max(bytes, MIN_VERSION_BYTES),
      nextPage: this.header.nextPage + this.newPages,
      droppedPages: this.droppedPages.concat(this.keepsVersions ? this.header.droppedPages : []),
    };
  }

  private put(key: Buffer, value: Uint8Array): void {
    seal(this.options.identity, key, value);
    this.waiting.push([key, value]);
    if ((this.waitingBytes += value.length) >= TRANSACTION_BYTES) this.flush();
  }

  private flush(): void {
    const first = this.version + 1 - this.tail.length;
    const tail = this.tail.flatMap((delta, i) =>
      delta.map((value, part): Entry => [keyOf(Space.CHAIN, first + i, part), value]),
    );
    try {
      this.environment().write(this.takeGarbage(), [...tail, ...this.waiting]);
    } catch (error) {
      throw cannotWriteState(this.options.directory, error);
    }
    for (const [, value] of this.waiting) this.onWritten(value);
    [this.waiting, this.waitingBytes, this.tail, this.tailBytes] = [[], 0, [], 0];
  }

  /** The keys that the current version does not use. It is called while the next is written, so the log names the current one. */
  private takeGarbage(): Buffer[] {
    const { snapshotVersion, nextPage, droppedPages } = this.header;
    const environment = this.environment();
    const garbage: Buffer[][] = [];
    if (this.mayHaveNewerVersions) {
      garbage.push(environment.keys(keyOf(Space.CHAIN, this.version + 1), keyOf(Space.PAGES)));
      garbage.push(environment.keys(keyOf(Space.PAGES, nextPage), keyOf(Space.END)));
      this.mayHaveNewerVersions = false;
    }
    if (this.keepsVersions) return garbage.flat();
    if (this.removedBelow < snapshotVersion)
      garbage.push(environment.keys(keyOf(Space.CHAIN), keyOf(Space.CHAIN, (this.removedBelow = snapshotVersion))));
    garbage.push(droppedPages.map((id) => keyOf(Space.PAGES, id)));
    this.header = { ...this.header, droppedPages: [] };
    return garbage.flat();
  }

  /** Opens on first use, so that a partition that never gets a key costs no files. */
  private environment(): Environment {
    const { directory, durable, gate } = this.options;
    if (this.values) return this.values;
    fs.mkdirSync(directory, { recursive: true });
    this.values = new Environment(directory, durable, gate);
    if (this.version === 0 && durable) syncDirectories(directory, path.join(directory, '../../..'));
    return this.values;
  }
}
