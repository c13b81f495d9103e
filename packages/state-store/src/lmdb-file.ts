// LMDB trusts its file, and a damaged page kills the process that maps it. So a file is first read here, with plain
// reads and no trust. The offsets are those of LMDB's data format 2 on a 64-bit, little-endian machine.
import fs from 'node:fs';
import { codeOf, damagedCheckpoint, reasonOf } from '@tidemark/base';

const [MAGIC, DATA_VERSION] = [0xbeefc0de, 2];
const [HEADER_BYTES, NODE_BYTES, META_BYTES, TREE_BYTES, OVERFLOW_BYTES] = [24, 8, 168, 48, 24];
const Page = { BRANCH: 1, LEAF: 2, OVERFLOW: 4, META: 8 };
const Node = { PLAIN: 0, BIG: 1, TREE: 2 };
const Meta = {
  MAGIC: 24,
  VERSION: 28,
  ADDRESS: 32,
  MAP: 40,
  FREE_TREE: 48,
  MAIN_TREE: 96,
  LAST: 144,
  TRANSACTION: 152,
};
/** The flags that change how a tree or the file is read. The tree of free pages has integer keys, and others none. */
const [MEANINGFUL_FLAGS, INTEGER_KEYS] = [0x207f, 8];
const MAX_MAP_BYTES = 2 ** 44;

interface Place {
  readonly position: number;
  readonly length: number;
}

const wordAt = (bytes: Buffer, at: number): number => Number(bytes.readBigInt64LE(at));

/** The values of a store's file, after a check of every page that LMDB would follow. It never writes. */
export class LmdbFile {
  /** Whether the list of free pages is sound as well. If not, the values can be read but the file must not be written. */
  readonly isWritable: boolean;
  private readonly descriptor: number;
  private readonly places = new Map<string, Place>();
  private readonly claimed = new Set<number>();
  private pageBytes = META_BYTES;
  private lastPage = 0;
  private transaction = 0;

  constructor(private readonly file: string) {
    let descriptor: number | undefined;
    try {
      this.descriptor = descriptor = fs.openSync(file, 'r');
      const meta = this.newestMeta();
      const trees: Buffer[] = [];
      this.walk(meta.subarray(Meta.MAIN_TREE), 0, (key, place, flags) => {
        this.need(flags === Node.TREE && place.length === TREE_BYTES && /^state\0?$/.test(key.toString()));
        trees.push(this.read(place));
      });
      this.need(trees.length === 1);
      this.walk(trees[0], 0, (key, place, flags) => {
        this.need(flags !== Node.TREE);
        this.places.set(key.toString('latin1'), place);
      });
      this.isWritable = this.hasSoundFreeList(meta);
    } catch (error) {
      if (descriptor !== undefined) fs.closeSync(descriptor);
      throw damagedCheckpoint(file, codeOf(error) === 'ENOENT' ? 'it is missing' : reasonOf(error));
    }
  }

  /** In their order. */
  keys(): Buffer[] {
    return Array.from(this.places.keys(), (key) => Buffer.from(key, 'latin1'));
  }

  get(key: Buffer): Uint8Array | undefined {
    const place = this.places.get(key.toString('latin1'));
    return place && new Uint8Array(this.read(place).buffer);
  }

  close(): void {
    fs.closeSync(this.descriptor);
  }

  private need(holds: boolean): void {
    if (!holds) throw new Error('its pages do not fit together');
  }

  private read({ position, length }: Place): Buffer {
    const bytes = Buffer.allocUnsafeSlow(length);
    if (fs.readSync(this.descriptor, bytes, 0, length, position) < length) throw new Error('it is cut short');
    return bytes;
  }

  /** Transactions write their roots to pages 0 and 1 in turn. */
  private newestMeta(): Buffer {
    const metas = [0, 1].map((page) => {
      const meta = this.read({ position: page * this.pageBytes, length: META_BYTES });
      const pageBytes = meta.readUInt32LE(Meta.FREE_TREE);
      this.need(meta.readUInt16LE(18) === Page.META && meta.readUInt32LE(Meta.MAGIC) === MAGIC);
      this.need(meta.readUInt16LE(Meta.VERSION) === DATA_VERSION && wordAt(meta, Meta.ADDRESS) === 0);
      this.need(page === 0 ? /^(9|1[0-6])$/.test(String(Math.log2(pageBytes))) : pageBytes === this.pageBytes);
      this.need(wordAt(meta, Meta.MAP) > 0 && wordAt(meta, Meta.MAP) < MAX_MAP_BYTES);
      this.need((meta.readUInt16LE(Meta.FREE_TREE + 4) & MEANINGFUL_FLAGS) === INTEGER_KEYS);
      this.pageBytes = pageBytes;
      return meta;
    });
    const [even, odd] = metas.map((meta) => wordAt(meta, Meta.TRANSACTION));
    this.need(Math.abs(even - odd) === 1 && even % 2 === 0);
    const newest = metas[Number(odd > even)];
    [this.lastPage, this.transaction] = [wordAt(newest, Meta.LAST), Math.max(even, odd)];
    return newest;
  }

  private claim(first: number, count: number): void {
    this.need(first >= 2 && count > 0 && count < 2 ** 22 && first + count - 1 <= this.lastPage);
    for (let page = first; page < first + count; page++) {
      this.need(!this.claimed.has(page));
      this.claimed.add(page);
    }
  }

  /** A page that claims a later transaction than the last would be written in place. */
  private readPage(number: number, kind: number, length: number): Buffer {
    const page = this.read({ position: number * this.pageBytes, length });
    this.need(wordAt(page, 0) === number && page.readUInt16LE(18) === kind);
    this.need(wordAt(page, 8) >= 0 && wordAt(page, 8) <= this.transaction);
    return page;
  }

  private walk(tree: Buffer, flags: number, visit: (key: Buffer, place: Place, flags: number) => void): void {
    const [depth, root] = [tree.readUInt16LE(6), wordAt(tree, 40)];
    const sortable = (key: Buffer): Buffer => (flags === INTEGER_KEYS ? Buffer.from(key).reverse() : key);
    let [entries, isAfterBranch] = [0, false];
    let previous: Buffer = Buffer.alloc(0);
    const comesNext = (key: Buffer, isBranch: boolean): void => {
      const order = sortable(key).compare(previous);
      this.need((order > 0 || (order === 0 && isAfterBranch)) && (flags !== INTEGER_KEYS || key.length === 8));
      [previous, isAfterBranch] = [sortable(key), isBranch];
    };
    const descend = (number: number, level: number): void => {
      const isLeaf = level === depth;
      this.claim(number, 1);
      const page = this.readPage(number, isLeaf ? Page.LEAF : Page.BRANCH, this.pageBytes);
      for (const [i, at] of this.nodesOf(page, isLeaf).entries()) {
        const key = page.subarray(at + NODE_BYTES, at + NODE_BYTES + page.readUInt16LE(at + 6));
        if (isLeaf || i > 0) comesNext(key, !isLeaf);
        if (isLeaf) visit(key, this.placeOf(page, number, at), page.readUInt16LE(at + 4));
        else descend(page.readUIntLE(at, 6), level + 1);
        entries += Number(isLeaf);
      }
    };
    this.need((tree.readUInt16LE(4) & MEANINGFUL_FLAGS) === flags && (root === -1) === (depth === 0));
    if (root !== -1) descend(root, 1);
    this.need(entries === wordAt(tree, 32));
  }

  /** Where each node starts. Together they must fill the end of the page, with no gap. */
  private nodesOf(page: Buffer, isLeaf: boolean): number[] {
    const [lower, upper] = [page.readUInt16LE(20), page.readUInt16LE(22)];
    this.need(lower > 0 && lower % 2 === 0 && lower <= upper);
    const nodes = Array.from({ length: lower / 2 }, (_, i) => HEADER_BYTES + page.readUInt16LE(HEADER_BYTES + 2 * i));
    let next = HEADER_BYTES + upper;
    for (const at of nodes.toSorted((a, b) => a - b)) {
      this.need(at === next && at + NODE_BYTES <= page.length && (!isLeaf || page.readUInt16LE(at + 4) <= Node.TREE));
      const valueBytes = !isLeaf ? 0 : page.readUInt16LE(at + 4) === Node.BIG ? OVERFLOW_BYTES : page.readUInt32LE(at);
      next += NODE_BYTES + page.readUInt16LE(at + 6) + valueBytes;
      next += next % 2;
    }
    this.need(next === page.length);
    return nodes;
  }

  private placeOf(page: Buffer, number: number, at: number): Place {
    const [length, valueAt] = [page.readUInt32LE(at), at + NODE_BYTES + page.readUInt16LE(at + 6)];
    if (page.readUInt16LE(at + 4) !== Node.BIG) return { position: number * this.pageBytes + valueAt, length };
    const [first, transaction, count] = [0, 8, 16].map((offset) => wordAt(page, valueAt + offset));
    this.claim(first, count);
    this.need(this.readPage(first, Page.OVERFLOW, HEADER_BYTES).readUInt32LE(20) === count);
    this.need(transaction >= 0 && transaction <= this.transaction && HEADER_BYTES + length <= count * this.pageBytes);
    const position = first * this.pageBytes + HEADER_BYTES;
    this.read({ position: position + length - 1, length: 1 });
    return { position, length };
  }

  /** Each value is a count, then page numbers. A negative one is the length of the run that starts at the next. */
  private hasSoundFreeList(meta: Buffer): boolean {
    let freePages = 0;
    try {
      this.walk(meta.subarray(Meta.FREE_TREE), INTEGER_KEYS, (key, place, flags) => {
        const list = this.read(place);
        this.need(flags !== Node.TREE && wordAt(key, 0) > 0 && wordAt(key, 0) <= this.transaction);
        this.need(wordAt(list, 0) >= 0 && 8 * wordAt(list, 0) < list.length);
        for (let i = 1; i <= wordAt(list, 0); i++) {
          if (wordAt(list, 8 * i) === 0) continue;
          const count = wordAt(list, 8 * i) < 0 ? -wordAt(list, 8 * i++) : 1;
          this.claim(wordAt(list, 8 * i), count);
          freePages += count;
        }
      });
    } catch {
      return false;
    }
    return this.lastPage < fs.fstatSync(this.descriptor).size / this.pageBytes + freePages;
  }
}
