import path from 'node:path';
import type { WriteGate } from '@tidemark/base';
import { checked } from './checksums.ts';
import { Environment } from './environment.ts';
import { LmdbFile } from './lmdb-file.ts';

/** The parts of one small version, starting with its header. */
export type Delta = readonly Uint8Array[];
/** The newest versions, oldest first, where they are in the checkpoint's log and not yet in LMDB. */
export type Tail = readonly Delta[];

export interface StoreOptions {
  readonly directory: string;
  /** Tells this store from every other. Its values fail their checksums under another. */
  readonly identity: string;
  /** The version to open. 0 is the empty state. */
  readonly version: number;
  /** It ends with that version. */
  readonly tail: Tail;
  /** Whether a commit waits for the disk. A checkpoint that dies with its query need not. */
  readonly durable: boolean;
  readonly gate: WriteGate;
}

/** Stored last, as part 0 of its version: a version without it does not exist. */
export interface Header {
  readonly snapshotVersion: number;
  readonly parts: number;
  /** What reading the version costs: its snapshot and the deltas since. */
  readonly chainBytes: number;
  readonly nextPage: number;
  /** The pages that only earlier versions use. */
  readonly droppedPages: readonly number[];
}

export interface Values {
  get(key: Buffer): Uint8Array | undefined;
  close(): Promise<void> | void;
}

export const Space = { CHAIN: 0, PAGES: 1, END: 2 } as const;
const NO_VERSION: Header = { snapshotVersion: 1, parts: 0, chainBytes: 0, nextPage: 0, droppedPages: [] };

/** Big-endian, so that keys sort by version and part. */
export function keyOf(space: number, number = 0, part = 0): Buffer {
  const key = Buffer.alloc(11, space);
  key.writeUIntBE(number, 1, 6);
  key.writeUInt32BE(part, 7);
  return key;
}

export function encodeHeader({ snapshotVersion, parts, chainBytes, nextPage, droppedPages }: Header): Uint8Array {
  return new Uint8Array(
    Float64Array.from([0, snapshotVersion, parts, chainBytes, nextPage].concat(droppedPages)).buffer,
  );
}

export const fileOf = ({ directory }: StoreOptions): string => path.join(directory, 'data.mdb');

/** One version of a store, for reading. A value starts at a multiple of eight bytes. */
export class StoredVersion {
  version: number;
  protected header = NO_VERSION;
  protected tail: Delta[];

  protected constructor(
    protected readonly options: StoreOptions,
    protected values: Values | undefined,
  ) {
    [this.version, this.tail] = [options.version, [...options.tail]];
  }

  /** Unless a running query has the store open, its file is checked first, and stays untouched. */
  static forReading(options: StoreOptions, isInUse: boolean): StoredVersion {
    const { directory, version, durable, gate } = options;
    if (version === 0) return new StoredVersion(options, undefined);
    return new StoredVersion(
      options,
      isInUse ? new Environment(directory, durable, gate) : new LmdbFile(fileOf(options)),
    );
  }

  /** The values that make up the version, oldest first. A store is read once, before anything else. */
  *read(): Generator<Uint8Array> {
    if (this.version === 0) return;
    this.header = this.headerOf(this.version);
    for (let version = this.header.snapshotVersion; version <= this.version; version++) {
      const { parts } = this.headerOf(version);
      for (let part = 1; part <= parts; part++) yield this.partOf(version, part);
    }
  }

  page(id: number): Uint8Array {
    return this.get(keyOf(Space.PAGES, id));
  }

  async close(): Promise<void> {
    await this.values?.close();
    this.values = undefined;
  }

  private headerOf(version: number): Header {
    const numbers = new Float64Array(this.partOf(version, 0).buffer);
    const [, snapshotVersion, parts, chainBytes, nextPage, ...droppedPages] = numbers;
    return { snapshotVersion, parts, chainBytes, nextPage, droppedPages };
  }

  private partOf(version: number, part: number): Uint8Array {
    const delta = this.tail.at(version - this.version - 1);
    return this.get(keyOf(Space.CHAIN, version, part), delta && new Uint8Array(delta[part]));
  }

  private get(key: Buffer, inTail?: Uint8Array): Uint8Array {
    return checked(fileOf(this.options), this.options.identity, key, inTail ?? this.values?.get(key));
  }
}
