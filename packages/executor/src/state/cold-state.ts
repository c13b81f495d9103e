import {
  type Keys,
  type RecordBatch,
  sliceBatch,
  takeBatch,
  takeInts,
  toScratch,
  withScratch,
} from '@tidemark/columnar';
import type { StateStore } from '@tidemark/state-store';
import { Content, type Opened, openParcel, parcelOf } from '../exchange.ts';
import { beat } from '../heartbeat.ts';
import type { BatchInfo } from '../protocol.ts';
import { countBelow, HASH_END, inHashOrder, runEnd, unsignedHashes } from './hash-order.ts';
import { type Ended, groupsPerParcel, type KeyedTable, type TableKind } from './keyed-table.ts';
import { listOf, type Page } from './pages.ts';
import { Spool, type Spooled } from './spool.ts';

/** Of a table's memory. What is stored is about half. */
const PAGE_TABLE_BYTES = 192 << 10;
const INPUT_CHUNK_BYTES = 48 << 10;
/** A table that stays in the processor's cache is the quickest. */
const LOAD_BYTES = 2 << 20;

/** A page, or a part of the batch's input. Its rows are sorted by hash. */
interface Piece {
  /** In which pieces are applied: pages first, then input as it came. */
  readonly order: number;
  readonly firstHash: number;
  readonly lastHash: number;
  readonly bytes: number;
  read(): Uint8Array;
}

/**
 * A partition's state once it has outgrown memory: pages in LMDB, in the order of their keys' hashes.
 *
 * A batch's input is sorted the same way, into a spool. At its end, the pages that have input or a group to close are
 * loaded, a range of hashes at a time, into a small table. That takes the range's input and ends the batch just as the
 * table of a whole partition would, and is written out as new pages. Other pages stay as they are.
 */
export class ColdState {
  private readonly spool: Spool;
  private input: Piece[] = [];
  private parcels = 0;
  private readonly touched = new Set<Page>();
  private firstHashes: number[];
  private output: Spooled[] = [];
  /** The number of rows before each part of the output, and then of all. */
  private rowsBefore = [0];
  private hasEnded = false;

  constructor(
    private readonly kind: TableKind,
    private readonly store: StateStore,
    private readonly budgetBytes: number,
    public pages: readonly Page[],
  ) {
    this.spool = new Spool(store.directory);
    this.firstHashes = pages.map((page) => page.firstHash);
  }

  total(figure: 'groups' | 'bytes'): number {
    return this.pages.reduce((sum, page) => sum + page[figure], 0);
  }

  /** `bytes` is a guess at the parcel's packed size. */
  receive(parcel: Opened, bytes = 32 * parcel.batch.length): void {
    this.begin();
    const { batch } = parcel;
    const { hashes, rows } = inHashOrder(batch.columns[0] as Keys, this.kind.wordsOutsideHash);
    for (let from = 0; from < hashes.length && this.pages.length > 0;) {
      const page = Math.max(0, countBelow(this.firstHashes, hashes[from] + 1) - 1);
      this.touched.add(this.pages[page]);
      from = countBelow(hashes, this.firstHashes[page + 1] ?? HASH_END);
    }
    this.parcels++;
    for (let from = 0, to; from < hashes.length; from = to) {
      to = runEnd(hashes, from, Math.ceil((INPUT_CHUNK_BYTES * batch.length) / bytes));
      const part = rows.subarray(from, to);
      const spooled = this.spool.put(withScratch(() => parcelOf({ ...parcel, batch: takeBatch(batch, part) })));
      const range = { firstHash: hashes[from], lastHash: hashes[to - 1], bytes: spooled.bytes };
      this.input.push({ order: this.input.length, ...range, read: () => this.spool.get(spooled) });
    }
  }

  /** Keeps rows to be emitted at the end of the batch. */
  keepOutput(batch: RecordBatch): void {
    this.begin();
    this.output.push(this.spool.put(parcelOf({ content: Content.ROWS, positions: 0, batch })));
    this.rowsBefore.push(this.rowsBefore[this.output.length - 1] + batch.length);
  }

  /** Ends the batch, and commits a version if anything has changed, or if the store does not hold this state yet. */
  end(batch: BatchInfo, mustCommit: boolean): Ended {
    this.begin();
    // The rows that a table had let through before it spilled.
    let updatedRows = this.rowsBefore[this.output.length];
    const closingMs = this.kind.closingMs(batch);
    for (const page of this.pages)
      if (page.earliestEndMs <= closingMs && page.earliestEndMs < Infinity) this.touched.add(page);
    const kept = this.pages.filter((page) => !this.touched.has(page));
    if (this.kind.emitsAll && !batch.isSilent)
      for (const loaded of this.loads(kept.map((page) => this.pieceOf(page)))) this.endLoad(loaded, batch);

    const keptHashes = kept.map((page) => page.firstHash);
    const written: Page[] = [];
    let [removedRows, evictMs] = [0, -Infinity];
    for (const table of this.loads([...Array.from(this.touched, (page) => this.pieceOf(page)), ...this.input])) {
      const ended = this.endLoad(table, batch);
      updatedRows += ended.updatedRows;
      removedRows += ended.removedRows;
      evictMs = Math.max(evictMs, ended.evictMs);
      withScratch(() => this.writePages(table, keptHashes, written));
    }
    if (mustCommit || this.touched.size + written.length > 0) {
      for (const { id } of this.touched) this.store.dropPage(id);
      this.pages = kept.concat(written).sort((a, b) => a.firstHash - b.firstHash);
      this.firstHashes = this.pages.map((page) => page.firstHash);
      this.store.commit('snapshot', [parcelOf(listOf(this.pages))]);
    }
    [this.input, this.parcels, this.hasEnded] = [[], 0, true];
    this.touched.clear();
    return { lateMs: batch.lateMs, evictMs, updatedRows, removedRows, rows: this.rowsBefore[this.output.length] };
  }

  emit(from: number, to: number, push: (batch: RecordBatch) => void): void {
    for (let i = countBelow(this.rowsBefore, from + 1) - 1; this.rowsBefore[i] < to; i++) {
      withScratch(() => {
        const [{ batch }, first] = [openParcel(this.spool.get(this.output[i])), this.rowsBefore[i]];
        push(sliceBatch(batch, Math.max(0, from - first), Math.min(batch.length, to - first)));
      });
    }
  }

  /** Frees the disk that the last batch's input and output took. */
  release(): void {
    this.spool.clear();
    [this.output, this.rowsBefore, this.hasEnded] = [[], [0], false];
  }

  private begin(): void {
    if (this.hasEnded) this.release();
  }

  private pieceOf({ id, firstHash, lastHash, bytes }: Page): Piece {
    return { order: -1, firstHash, lastHash, bytes, read: () => toScratch(this.store.page(id)) };
  }

  /** A table for each range of hashes, with all of the pieces' rows in that range applied. */
  private *loads(pieces: Piece[]): Generator<KeyedTable> {
    // Each parcel has a chunk that straddles a range's end and is read twice, so many parcels call for long ranges.
    const loadBytes = Math.min(this.budgetBytes / 8, Math.max(LOAD_BYTES, 2 * this.parcels * INPUT_CHUNK_BYTES));
    pieces.sort((a, b) => a.firstHash - b.firstHash);
    let current: Piece[] = [];
    for (let next = 0, from = 0, to; next < pieces.length; from = to) {
      current = current.filter((piece) => piece.lastHash >= from);
      let bytes = 0;
      do bytes += current[current.push(pieces[next++]) - 1].bytes;
      while (next < pieces.length && (bytes < loadBytes || pieces[next].firstHash === pieces[next - 1].firstHash));
      to = next < pieces.length ? pieces[next].firstHash : HASH_END;
      const table = this.kind.newState();
      try {
        for (const piece of current.sort((a, b) => a.order - b.order))
          withScratch(() => table.apply(this.partOf(piece, from, to)));
        yield table;
      } finally {
        table.release();
      }
      beat();
    }
  }

  private partOf(piece: Piece, from: number, to: number): Opened {
    const parcel = openParcel(piece.read());
    if (piece.firstHash >= from && piece.lastHash < to) return parcel;
    const hashes = unsignedHashes(parcel.batch.columns[0] as Keys, this.kind.wordsOutsideHash);
    return { ...parcel, batch: sliceBatch(parcel.batch, countBelow(hashes, from), countBelow(hashes, to)) };
  }

  private endLoad(table: KeyedTable, batch: BatchInfo): Ended {
    const ended = table.end(batch);
    table.emit(0, ended.rows, (rows) => this.keepOutput(rows));
    return ended;
  }

  /** No new page may reach past the start of one that is kept. */
  private writePages(table: KeyedTable, keptHashes: readonly number[], written: Page[]): void {
    const living = table.living();
    const { hashes, rows } = inHashOrder(table.identityOf(living)[0] as Keys, this.kind.wordsOutsideHash);
    const sorted = takeInts(living, rows);
    const pageGroups = groupsPerParcel(table, PAGE_TABLE_BYTES);
    for (let from = 0, to; from < sorted.length; from = to) {
      const left = countBelow(hashes, keptHashes[countBelow(keptHashes, hashes[from])] ?? HASH_END) - from;
      to = runEnd(hashes, from, Math.ceil(left / Math.ceil(left / pageGroups)));
      const groups = sorted.subarray(from, to);
      const parcel = withScratch(() => parcelOf(table.export(groups)));
      const figures = { groups: groups.length, bytes: parcel.length, earliestEndMs: table.earliestEndMs(groups) };
      written.push({ id: this.store.addPage(parcel), firstHash: hashes[from], lastHash: hashes[to - 1], ...figures });
    }
  }
}
