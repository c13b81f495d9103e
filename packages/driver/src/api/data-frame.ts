import { TidemarkError } from '@tidemark/base';
import { formatTable, jsonEncoder, sameName, structOf, TimeZone, toJs, typeText, type Value } from '@tidemark/columnar';
import { blockSink, rowsOf } from '@tidemark/connectors';
import {
  checkPlanDepth,
  isStreaming,
  join,
  joinTypeOf,
  operations,
  parseExpression,
  type Plan,
  schemaText,
  union,
  unionByName,
  type WatermarkOptions,
} from '@tidemark/planner';
import type { SessionState } from '../session-state.ts';
import { checkedName, type Column, type ColumnOrName, columnSyntax, listed } from './column.ts';
import { DataFrameWriter } from './data-frame-writer.ts';
import { DataStreamWriter } from './data-stream-writer.ts';
import { type Aggregates, GroupedData } from './grouped-data.ts';

/** A row by column name. The manual's page on types says which JavaScript value stands for which SQL type. */
export type Row = Record<string, unknown>;

/** A frame's columns, each with Spark's text for its type. */
export interface Schema {
  readonly fields: readonly { readonly name: string; readonly dataType: string; readonly nullable: boolean }[];
}

type Columns = readonly ColumnOrName[] | readonly [readonly ColumnOrName[]];

type Names = readonly string[] | readonly [readonly string[]];

const DEFAULT_CELL_WIDTH = 20;

const namesOf = (columns: Names): string[] | undefined =>
  columns.length === 0 ? undefined : listed(columns).map(checkedName);

/**
 * A table or a stream, and the steps to apply to it. A frame never changes: each method gives a new one, and throws at
 * once if the step is wrong. Nothing runs until an action such as `collect`, or `writeStream.start()`.
 */
export class DataFrame {
  readonly #session: SessionState;
  readonly #plan: Plan;

  /** @internal */
  constructor(session: SessionState, plan: Plan) {
    checkPlanDepth(plan);
    this.#session = session;
    this.#plan = plan;
  }

  get columns(): string[] {
    return this.#plan.output.map((column) => column.name);
  }

  /** Pairs of a column's name and its type. */
  get dtypes(): [string, string][] {
    return this.#plan.output.map((column) => [column.name, typeText(column.type)]);
  }

  get schema(): Schema {
    return { fields: this.dtypes.map(([name, dataType]) => ({ name, dataType, nullable: true })) };
  }

  get isStreaming(): boolean {
    return isStreaming(this.#plan);
  }

  get write(): DataFrameWriter {
    if (this.isStreaming)
      throw new TidemarkError('CALL_ON_STREAMING_DATASET_UNSUPPORTED', 'This frame is a stream. Use writeStream.');
    return new DataFrameWriter(this.#session, this.#plan);
  }

  get writeStream(): DataStreamWriter {
    if (!this.isStreaming)
      throw new TidemarkError(
        'WRITE_STREAM_NOT_ALLOWED',
        'This frame is no stream. Use write, collect() or show(), or read its input with readStream.',
      );
    return new DataStreamWriter(this.#session, this.#plan);
  }

  /**
   * @example
   * frame.select('shop', col('amount').multiply(2).alias('doubled'))
   */
  select(...columns: Columns): DataFrame {
    return this.#with(operations.select(this.#plan, listed(columns).map(columnSyntax), this.#session.context));
  }

  /**
   * @example
   * frame.selectExpr('shop', 'amount * 2 AS doubled')
   */
  selectExpr(...expressions: readonly string[] | readonly [readonly string[]]): DataFrame {
    return this.#with(operations.select(this.#plan, listed(expressions).map(parseExpression), this.#session.context));
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn(name: string, column: Column): DataFrame {
    return this.#with(
      operations.withColumn(this.#plan, checkedName(name), columnSyntax(column), this.#session.context),
    );
  }

  /** As in Spark, it does nothing if there is no such column. */
  withColumnRenamed(existing: string, name: string): DataFrame {
    return this.toDF(...this.columns.map((column) => (sameName(column, existing) ? name : column)));
  }

  drop(...columns: Columns): DataFrame {
    const dropped = listed(columns).map((column) => (typeof column === 'string' ? column : columnSyntax(column)));
    return this.#with(operations.drop(this.#plan, dropped, this.#session.context));
  }

  /** Renames all columns. */
  toDF(...names: string[]): DataFrame {
    return names.length === 0 ? this : this.#with(operations.rename(this.#plan, listed(names).map(checkedName)));
  }

  /** Lets columns be written as `alias.name`. */
  alias(name: string): DataFrame {
    return this.#with(operations.alias(this.#plan, checkedName(name)));
  }

  /**
   * Keeps the rows for which a Column, or SQL text, is true.
   *
   * @example
   * frame.filter("amount > 0 AND shop <> 'test'")
   */
  filter(condition: Column | string): DataFrame {
    const syntax = typeof condition === 'string' ? parseExpression(condition) : columnSyntax(condition);
    return this.#with(operations.filter(this.#plan, syntax, this.#session.context));
  }

  where(condition: Column | string): DataFrame {
    return this.filter(condition);
  }

  /**
   * Names the event time, and how far behind the latest one a row may be and still be sure to count.
   *
   * @example
   * frame.withWatermark('at', '10 seconds').groupBy(window('at', '1 minute')).count()
   */
  withWatermark(eventTime: string, delay: string, options: WatermarkOptions = {}): DataFrame {
    return this.#with(
      operations.withWatermark(
        this.#plan,
        columnSyntax(eventTime),
        String(delay),
        Object.entries(options),
        this.#session.context,
      ),
    );
  }

  groupBy(...keys: Columns): GroupedData {
    const list = listed(keys).map(columnSyntax);
    // A wrong key is refused by this call, not by the one after it.
    operations.select(this.#plan, list, this.#session.context);
    return new GroupedData(this.#session, this.#plan, list);
  }

  /** Aggregates all rows as one group. */
  agg(...aggregates: Aggregates): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** On a stream, only after an aggregation in complete mode. */
  orderBy(...columns: Columns): DataFrame {
    return this.#with(operations.sort(this.#plan, listed(columns).map(columnSyntax), this.#session.context));
  }

  sort(...columns: Columns): DataFrame {
    return this.orderBy(...columns);
  }

  limit(count: number): DataFrame {
    return this.#with(operations.limit(this.#plan, count));
  }

  distinct(): DataFrame {
    return this.dropDuplicates();
  }

  /** Keeps the first row for each value of these columns, or of all. A stream forgets a key only if its event time is among them. */
  dropDuplicates(...columns: Names): DataFrame {
    return this.#with(operations.dropDuplicates(this.#plan, namesOf(columns), false));
  }

  /** Like `dropDuplicates`, but a key is forgotten once the watermark has passed its first row by the delay. */
  dropDuplicatesWithinWatermark(...columns: Names): DataFrame {
    return this.#with(operations.dropDuplicates(this.#plan, namesOf(columns), true));
  }

  /**
   * Joins to a frame that is no stream, by columns of the same name or by a condition. That frame is read when the query starts.
   *
   * @example
   * orders.join(shops, 'shop', 'left')
   */
  join(other: DataFrame, on?: string | readonly string[] | Column, how: string = 'inner'): DataFrame {
    const condition =
      on === undefined || on === null
        ? undefined
        : typeof on === 'string' || Array.isArray(on)
          ? [on].flat().map(checkedName)
          : columnSyntax(on as Column);
    const request = { type: joinTypeOf(how), on: condition, keepsBothKeys: false };
    return this.#with(join(this.#plan, DataFrame.#planOf(other), request, this.#session.context));
  }

  crossJoin(other: DataFrame): DataFrame {
    return this.join(other);
  }

  /** The rows of both, with columns matched by position. */
  union(other: DataFrame): DataFrame {
    return this.#with(union(this.#plan, DataFrame.#planOf(other), this.#session.context));
  }

  /** The rows of both, with columns matched by name. */
  unionByName(other: DataFrame, allowMissingColumns: boolean = false): DataFrame {
    return this.#with(unionByName(this.#plan, DataFrame.#planOf(other), allowMissingColumns, this.#session.context));
  }

  /** Lets `session.table(name)` find this frame. */
  createOrReplaceTempView(name: string): void {
    this.#session.views.set(checkedName(name).toLowerCase(), this.#plan);
  }

  printSchema(): void {
    console.log(schemaText(this.#plan.output));
  }

  /** Prints the physical plan. Only on a cluster need it be awaited. */
  explain(): Promise<void> {
    return this.#session.backend.explain(this.#plan, this.#session.settings, (text) => console.log(text));
  }

  /** All rows. `T` is the caller's word for what they look like. */
  async collect<T = Row>(): Promise<T[]> {
    const repeated = this.columns.find((name, i, names) => names.indexOf(name) < i);
    if (repeated !== undefined)
      throw new TidemarkError(
        'COLUMN_ALREADY_EXISTS',
        `Two columns are called \`${repeated}\`, and an object can hold only one. Rename them with toDF.`,
      );
    const type = structOf(this.#plan.output);
    return Array.from(await this.#rows(), (row) => toJs(row, type) as T);
  }

  async count(): Promise<number> {
    const [[count]] = await this.groupBy().count().#rows();
    return Number(count);
  }

  /** Prints the first rows as a table. `truncate` cuts cells to 20 characters, or to the number given. */
  async show(rows: number = 20, truncate: boolean | number = true): Promise<void> {
    const first = [...(await this.limit(rows + 1).#rows())];
    const width = truncate === true ? DEFAULT_CELL_WIDTH : Number(truncate);
    console.log(
      formatTable(this.#plan.output, first, {
        maxRows: rows,
        truncate: width,
        zone: TimeZone.of(this.#session.settings.timeZone),
      }),
    );
  }

  /** @internal Each row as the JSON sink writes it, with its nulls. */
  async jsonRows(): Promise<string[]> {
    const zone = TimeZone.of(this.#session.settings.timeZone);
    return Array.from(await this.#rows(), jsonEncoder(structOf(this.#plan.output), { zone }, false));
  }

  #with(plan: Plan): DataFrame {
    return new DataFrame(this.#session, plan);
  }

  async #rows(): Promise<Iterable<Value[]>> {
    if (this.isStreaming) {
      throw new TidemarkError(
        'UNSUPPORTED_STREAMING_OPERATION',
        'A stream has no end to wait for. Run it with writeStream.start(), and use the memory sink or foreachBatch to get its rows.',
      );
    }
    let rows: Iterable<Value[]> = [];
    await this.#session.run(
      this.#plan,
      blockSink('Collect', (blocks) => void (rows = rowsOf(blocks, this.#plan.output))),
    );
    return rows;
  }

  static #planOf(frame: DataFrame): Plan {
    if (frame instanceof DataFrame) return frame.#plan;
    throw new TidemarkError('NOT_DATAFRAME', 'A DataFrame is needed here. For a memoryStream, call its toDF().');
  }
}
