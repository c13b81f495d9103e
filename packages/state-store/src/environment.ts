import { loadPackage, reasonOf, TidemarkError, type WriteGate } from '@tidemark/base';
import type { Database, RootDatabase } from 'lmdb';

/** Address space only. LMDB keeps every smaller mapping that it outgrows until it closes. */
const INITIAL_MAP_BYTES = 2 ** 28;
/** LMDB holds a transaction's pages in memory, so much is written in several. */
export const TRANSACTION_BYTES = 16 << 20;

export type Entry = readonly [key: Buffer, value: Uint8Array];

export function cannotWriteState(directory: string, cause: unknown): TidemarkError {
  const message = `Cannot write the state in ${directory}: ${reasonOf(cause)}. Check the disk's free space, then restart the query.`;
  return new TidemarkError('CANNOT_WRITE_STATE_STORE', message, { cause });
}

/** An LMDB environment of byte values, used in the few ways that are safe on a worker thread. */
export class Environment {
  private readonly root: RootDatabase;
  private readonly values: Database<Uint8Array, Buffer>;

  constructor(
    directory: string,
    durable: boolean,
    private readonly gate: WriteGate,
  ) {
    const encodings = { keyEncoding: 'binary', encoding: 'binary' } as const;
    // Without `noSubdir: false`, a name with a dot in it would become a file.
    const options = {
      path: directory,
      noSubdir: false,
      overlappingSync: false,
      noSync: !durable,
      mapSize: INITIAL_MAP_BYTES,
    };
    const { open } = loadPackage<typeof import('lmdb')>('lmdb');
    this.root = gate.pass(() => open({ ...options, ...encodings }));
    // Emptying LMDB's unnamed database can abort the process. A named one does not.
    this.values = gate.pass(() => this.root.openDB({ name: 'state', ...encodings }));
  }

  /** A copy of the value. */
  get(key: Buffer): Uint8Array | undefined {
    const stored = this.values.getBinaryFast(key);
    // The buffer that LMDB lends can be longer than its `length` says.
    return stored && new Uint8Array(stored.buffer, stored.byteOffset, stored.length).slice();
  }

  keys(start: Buffer, end: Buffer): Buffer[] {
    return [...this.values.getKeys({ start, end }).map((key) => Buffer.from(key))];
  }

  /** One atomic transaction. A thread that dies inside it never exits, so all is encoded first and it only copies. */
  write(removals: readonly Buffer[], entries: readonly Entry[]): void {
    // The callback must return nothing: given a promise, LMDB would put the commit off.
    const copyIn = (): void => {
      for (let i = 0; i < removals.length; i++) this.values.removeSync(removals[i]);
      for (let i = 0; i < entries.length; i++) this.values.putSync(entries[i][0], entries[i][1]);
    };
    this.gate.pass(() => this.root.transactionSync(copyIn));
  }

  close(): Promise<void> {
    return this.root.close();
  }
}
