import { TidemarkError } from '@tidemark/base';
import {
  anyNull,
  BatchBuffer,
  encodeKeys,
  KeyTable,
  newInts,
  NO_INTS,
  nullVector,
  type RecordBatch,
  type Region,
  rowsWhere,
  slicesOf,
  take,
  takeBatch,
  takeInts,
  type Vector,
  VECTOR_ROWS,
  withScratch,
} from '@tidemark/columnar';
import { batchOf, type Block } from '@tidemark/connectors';
import { truthMask } from '@tidemark/functions';
import type { Attribute, JoinStep, Step } from '@tidemark/planner';
import type { Evaluator, ExpressionCompiler } from './expression-compiler.ts';
import type { Push } from './pipeline.ts';

/** Rows of a batch, each beside a row of the table. */
interface Pairs {
  readonly rows: Int32Array;
  readonly matches: Int32Array;
}

/** Row 0 of the table is all nulls. It ends each chain, and stands in for a match that was not found. */
const NONE = 0;

/** Joins rows to a table in memory, and keeps their order. */
export class HashJoin {
  private readonly keys: KeyTable;
  private readonly table: BatchBuffer;
  /** The table's rows with one key are a chain: by key number its first row, and by row the next. */
  private firsts = NO_INTS;
  private nexts = NO_INTS;
  private longestChain = 0;
  private readonly keyEvaluators: readonly Evaluator[];
  private readonly conditions: readonly Evaluator[];
  /** Where each output column is among the input's and then the table's. */
  private readonly positions: readonly number[];

  constructor(
    private readonly step: JoinStep & Step,
    input: readonly Attribute[],
    compiler: ExpressionCompiler,
    blocks: readonly Block[],
    region: Region,
  ) {
    const both = [...input, ...step.columns];
    this.keyEvaluators = step.keys.map((key) => compiler.compile(key, input));
    this.conditions = step.conditions.map((condition) => compiler.compile(condition, both));
    this.positions = step.output.map(({ id }) => both.findIndex((column) => column.id === id));
    this.keys = new KeyTable(region);
    this.table = new BatchBuffer(region);
    this.build(blocks, region);
  }

  /** Then it adds no rows, and passes a batch on in one piece. */
  get hasUniqueKeys(): boolean {
    return this.longestChain <= 1;
  }

  run(batch: RecordBatch, next: Push): void {
    const numbers = this.keys.find(
      encodeKeys(
        this.keyEvaluators.map((evaluate) => evaluate(batch)),
        batch.length,
      ),
    );
    const joinFrom = (from: number, limit: number): number => {
      const [candidates, to] = this.candidates(numbers, from, limit);
      const found = this.conditions.reduce((pairs, condition) => this.meeting(condition, batch, pairs), candidates);
      const result = this.step.type === 'inner' ? found : this.byRow(found, from, to);
      next({
        length: result.rows.length,
        columns: this.positions.map((position) => this.columnOf(batch, result, position)),
      });
      return to;
    };
    if (this.hasUniqueKeys) return void joinFrom(0, batch.length);
    // Rows are taken a few at a time, so that memory stays bounded however many matches each has.
    for (let from = 0; from < batch.length;) from = withScratch(() => joinFrom(from, VECTOR_ROWS));
  }

  /** The pairs with equal keys, for the rows from `from` up to the one that is returned. It stops at about `limit` pairs. */
  private candidates(numbers: Int32Array, from: number, limit: number): [Pairs, number] {
    const { firsts, nexts } = this;
    const needsOne = this.conditions.length === 0 && (this.step.type === 'semi' || this.step.type === 'anti');
    const [rows, matches] = [newInts(limit + this.longestChain), newInts(limit + this.longestChain)];
    let [row, count] = [from, 0];
    for (; row < numbers.length && count < limit; row++) {
      for (
        let match = numbers[row] < 0 ? NONE : firsts[numbers[row]];
        match !== NONE;
        match = needsOne ? NONE : nexts[match]
      ) {
        rows[count] = row;
        matches[count++] = match;
      }
    }
    return [{ rows: rows.subarray(0, count), matches: matches.subarray(0, count) }, row];
  }

  private build(blocks: readonly Block[], region: Region): void {
    const keyCount = this.step.keys.length;
    const size = blocks.reduce((rows, block) => rows + block.length, 1);
    [this.firsts, this.nexts] = [region.grown(NO_INTS, size), region.grown(NO_INTS, size)];
    const [lasts, lengths] = [new Int32Array(size), new Int32Array(size)];
    withScratch(() =>
      this.table.append({ length: 1, columns: this.step.columns.map(({ type }) => nullVector(type, 1)) }),
    );
    for (const { length, columns } of blocks.flatMap((block) => [...slicesOf(batchOf(block), VECTOR_ROWS)])) {
      withScratch(() => {
        const nulls = anyNull(columns.slice(0, keyCount));
        this.keys.intern(encodeKeys(columns.slice(0, keyCount), length)).forEach((key, i) => {
          // A null key equals nothing, so its chain stays empty.
          if (nulls?.[i]) return;
          const row = this.table.length + i;
          if (lasts[key] === NONE) this.firsts[key] = row;
          else this.nexts[lasts[key]] = row;
          lasts[key] = row;
          this.longestChain = Math.max(this.longestChain, ++lengths[key]);
        });
        this.table.append({ length, columns: columns.slice(keyCount) });
      });
    }
  }

  private meeting(condition: Evaluator, batch: RecordBatch, pairs: Pairs): Pairs {
    const { rows, matches } = pairs;
    if (rows.length === 0) return pairs;
    const columns = [...takeBatch(batch, rows).columns, ...takeBatch(this.table.view(), matches).columns];
    const kept = rowsWhere(truthMask(condition({ length: rows.length, columns })), 1);
    return { rows: takeInts(rows, kept), matches: takeInts(matches, kept) };
  }

  /** For the joins in which it matters whether a row has any match. */
  private byRow(found: Pairs, from: number, to: number): Pairs {
    const { type } = this.step;
    const [rows, matches]: number[][] = [[], []];
    const add = (row: number, match: number): void => void (rows.push(row), matches.push(match));
    for (let row = from, at = 0; row < to; row++) {
      const first = at;
      for (; found.rows[at] === row; at++) if (type === 'left' || type === 'single') add(row, found.matches[at]);
      if (type === 'single' && at > first + 1)
        throw new TidemarkError(
          'SCALAR_SUBQUERY_TOO_MANY_ROWS',
          'A subquery that is used as a value gave more than one row. Aggregate it, or use IN.',
        );
      if (at > first === (type === 'semi')) add(row, NONE);
    }
    return { rows: Int32Array.from(rows), matches: Int32Array.from(matches) };
  }

  private columnOf({ columns }: RecordBatch, { rows, matches }: Pairs, position: number): Vector {
    return position < columns.length
      ? take(columns[position], rows)
      : take(this.table.view().columns[position - columns.length], matches);
  }
}
