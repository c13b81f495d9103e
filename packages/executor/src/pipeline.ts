import {
  dense,
  type ListVector,
  Region,
  rowsOfItems,
  type RecordBatch,
  rowsWhere,
  jsonEncoder,
  structOf,
  takeBatch,
  TimeZone,
  valueReader,
} from '@tidemark/columnar';
import { truthMask } from '@tidemark/functions';
import type { Attribute, Feed, Step } from '@tidemark/planner';
import { eventTimeStats } from './event-times.ts';
import { ExpressionCompiler } from './expression-compiler.ts';
import type { EventTimeStats } from './event-time-stats.ts';
import { HashJoin } from './hash-join.ts';
import type { JobSpec } from './protocol.ts';
import type { UserFunctions } from './user-functions.ts';

/** Takes what the steps notice on the way. */
export interface Observer {
  /** The clock, as the batch's plan has it. */
  readonly nowMs: number;
  /** The source's partition that the rows are from. */
  readonly lane: string;
  readonly takesBadRecords: boolean;
  addEventTimes(watermark: number, stats: EventTimeStats): void;
  warn(code: string, message: () => string): void;
}

/** Rows are valid only during the call. */
export type Push = (batch: RecordBatch) => void;
/** A step that multiplies rows passes them on in several parts. */
type CompiledStep = (batch: RecordBatch, next: Push) => void;

/** The steps of one feed, compiled. They keep no state, so any rows can be run again. */
export class Pipeline {
  /** Whether its output comes in one piece, which then lasts for as long as the caller's scratch memory. */
  pushesOnce = true;
  private readonly steps: readonly CompiledStep[];
  private readonly region = new Region();
  private readonly columns: Feed['columns'];
  private observer!: Observer;

  constructor(
    { columns, steps }: Feed,
    userFunctions: UserFunctions,
    private readonly tables: JobSpec['tables'],
  ) {
    this.columns = columns;
    const compiler = new ExpressionCompiler(userFunctions, ({ code, message, cause }) => {
      // `from_json` would go on with nulls, where a source would reject the record.
      if (cause && this.observer.takesBadRecords) throw cause;
      this.observer.warn(code, () => message);
    });
    this.steps = steps.map((step, i) => this.compile(step, i === 0 ? columns : steps[i - 1].output, compiler));
  }

  /** `output` never gets an empty batch. */
  run(input: RecordBatch, observer: Observer, output: Push): void {
    this.observer = observer;
    const pushAt =
      (at: number): Push =>
      (batch) => {
        if (batch.length === 0) return;
        if (at < this.steps.length) this.steps[at](batch, pushAt(at + 1));
        else output(batch);
      };
    pushAt(0)(input);
  }

  release(): void {
    this.region.release();
  }

  /** A row of the input as JSON, for a source that has no text of its own. */
  textOf({ columns }: RecordBatch, row: number): string {
    const encode = jsonEncoder(structOf(this.columns), { zone: TimeZone.of('UTC') }, false);
    return encode(this.columns.map(({ type }, i) => valueReader(columns[i], type)(row)));
  }

  private compile(step: Step, input: readonly Attribute[], compiler: ExpressionCompiler): CompiledStep {
    if (step.kind === 'project') {
      const evaluators = step.expressions.map((expression) => compiler.compile(expression, input));
      return (batch, next) => next({ length: batch.length, columns: evaluators.map((evaluate) => evaluate(batch)) });
    }
    if (step.kind === 'join') {
      const join = new HashJoin(step, input, compiler, this.tables[step.table], this.region);
      this.pushesOnce &&= join.hasUniqueKeys;
      return (batch, next) => join.run(batch, next);
    }
    const positionOf = ({ id }: Attribute): number => input.findIndex((column) => column.id === id);
    const kept = step.output.map(positionOf).filter((position) => position >= 0);
    const narrowed = ({ length, columns }: RecordBatch): RecordBatch => ({
      length,
      columns: kept.map((position) => columns[position]),
    });
    switch (step.kind) {
      case 'filter': {
        const evaluate = compiler.compile(step.condition, input);
        return (batch, next) => {
          const rows = rowsWhere(truthMask(evaluate(batch)), 1);
          next(rows.length === batch.length ? narrowed(batch) : takeBatch(narrowed(batch), rows));
        };
      }
      case 'watermark': {
        const position = positionOf(step.eventTime);
        return (batch, next) => {
          const { nowMs, lane } = this.observer;
          const { maxSkewMs = Infinity, perPartition } = step.rule;
          const stats = eventTimeStats(batch.columns[position], nowMs + maxSkewMs, perPartition ? lane : undefined);
          this.observer.addEventTimes(step.watermark, stats);
          next(narrowed(batch));
        };
      }
      case 'generate': {
        const evaluate = compiler.compile(step.generated.expression, input);
        const isRead = kept.length < step.output.length;
        return (batch, next) => {
          const lists = dense(evaluate(batch) as ListVector);
          const { columns } = takeBatch(narrowed(batch), rowsOfItems(lists));
          next({ length: lists.items.length, columns: isRead ? [...columns, lists.items] : columns });
        };
      }
    }
  }
}
