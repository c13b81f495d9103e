import { crc32 } from 'node:zlib';
import { loadPackage, reasonOf, TidemarkError, type WriteGate } from '@tidemark/base';
import type { Database, RootDatabase } from 'lmdb';

const CHECKSUM_BYTES = 8;
/** Address space only. LMDB keeps every smaller mapping that it outgrows until it closes. */
const INITIAL_MAP_BYTES = 2 ** 28;

export type Entry = readonly [key: Buffer, value: Uint8Array];

/** An LMDB environment of checksummed byte values, used in the few ways that are safe on a worker thread. */
export class Environment {
  private readonly root: RootDatabase;
  private readonly values: Database<Buffer, Buffer>;

  constructor(
    private readonly directory: string,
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

  /** A copy of the value, which starts at a multiple of eight bytes. */
  get(key: Buffer): Uint8Array {
    const stored = this.values.getBinaryFast(key);
    if (!stored) throw this.damaged('a part of it is missing');
    const copy = new Uint8Array(stored.length);
    // The buffer that LMDB lends can be longer than its `length` says.
    copy.set(new Uint8Array(stored.buffer, stored.byteOffset, stored.length));
    const value = copy.subarray(CHECKSUM_BYTES);
    if (copy.length < CHECKSUM_BYTES || new DataView(copy.buffer).getUint32(0, true) !== checksum(key, value)) {
      throw this.damaged('a value fails its checksum');
    }
    return copy;
  }

  keys(start: Buffer | undefined, end: Buffer | undefined): Buffer[] {
    return [...this.values.getKeys({ start, end }).map((key) => Buffer.from(key))];
  }

  /** One atomic transaction. A thread that dies inside it never exits, so all is encoded first and it only copies. */
  write(removals: readonly Buffer[], entries: readonly Entry[]): void {
    for (const [key, value] of entries)
      new DataView(value.buffer, value.byteOffset).setUint32(0, checksum(key, value.subarray(CHECKSUM_BYTES)), true);
    try {
      // The callback must return nothing: given a promise, LMDB would put the commit off.
      const copyIn = (): void => {
        for (let i = 0; i < removals.length; i++) this.values.removeSync(removals[i]);
        for (let i = 0; i < entries.length; i++) this.values.putSync(entries[i][0], entries[i][1] as Buffer);
      };
      this.gate.pass(() => this.root.transactionSync(copyIn));
    } catch (error) {
      const message = `Cannot write the state in ${this.directory}: ${reasonOf(error)}. Check the disk's free space, then restart the query.`;
      throw new TidemarkError('CANNOT_WRITE_STATE_STORE', message, { cause: error });
    }
  }

  close(): Promise<void> {
    return this.root.close();
  }

  private damaged(problem: string): TidemarkError {
    return damagedState(this.directory, problem);
  }
}

export function damagedState(directory: string, problem: string): TidemarkError {
  const remedy = 'Restore the checkpoint from a backup, or start again with a new checkpointLocation.';
  return new TidemarkError('CANNOT_LOAD_STATE_STORE', `The state in ${directory} is damaged: ${problem}. ${remedy}`);
}

/** Covers the key too, so that a value cannot pass for another. */
function checksum(key: Buffer, value: Uint8Array): number {
  return value.length === 0 ? crc32(key) : crc32(value, crc32(key));
}
