import fs from 'node:fs';
import path from 'node:path';
import { syncDirectories } from '@tidemark/base';
import { seal } from './checksums.ts';
import { cannotWriteState, type Entry, Environment, TRANSACTION_BYTES } from './environment.ts';
import { LmdbFile } from './lmdb-file.ts';
import { rebuild } from './rebuild.ts';
import { encodeHeader, fileOf, keyOf, Space, StoredVersion, type StoreOptions } from './stored-version.ts';

/** A small version still fills a page, and takes time to replay. */
const MIN_VERSION_BYTES = 4096;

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
 * The store writes its checksum over the first eight bytes of a value that it is given, and hands it to `onWritten` after.
 */
export class StateStore extends StoredVersion {
  /** While this is set, no earlier version is removed, since someone may be reading it. */
  keepsVersions = false;
  declare protected values: Environment | undefined;
  private waiting: Entry[] = [];
  private waitingBytes = 0;
  private newPages = 0;
  private droppedPages: number[] = [];
  private mayHaveNewerVersions = true;
  private removedBelow = 0;

  private constructor(
    options: StoreOptions,
    private readonly onWritten: (value: Uint8Array) => void,
  ) {
    super(options, undefined);
  }

  static async open(options: StoreOptions, onWritten = (_: Uint8Array): void => undefined): Promise<StateStore> {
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
    const header = {
      snapshotVersion: kind === 'snapshot' ? version : this.header.snapshotVersion,
      parts,
      chainBytes: (kind === 'snapshot' ? 0 : this.header.chainBytes) + Math.max(bytes, MIN_VERSION_BYTES),
      nextPage: this.header.nextPage + this.newPages,
      droppedPages: this.droppedPages.concat(this.keepsVersions ? this.header.droppedPages : []),
    };
    this.put(keyOf(Space.CHAIN, version), encodeHeader(header));
    if (this.waiting.length > 0) this.flush();
    [this.version, this.header, this.newPages, this.droppedPages] = [version, header, 0, []];
  }

  private put(key: Buffer, value: Uint8Array): void {
    seal(this.options.identity, key, value);
    this.waiting.push([key, value]);
    if ((this.waitingBytes += value.length) >= TRANSACTION_BYTES) this.flush();
  }

  private flush(): void {
    try {
      this.environment().write(this.takeGarbage(), this.waiting);
    } catch (error) {
      throw cannotWriteState(this.options.directory, error);
    }
    for (const [, value] of this.waiting) this.onWritten(value);
    [this.waiting, this.waitingBytes] = [[], 0];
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
