import type { Warning } from '@tidemark/base';
import {
  dense,
  type ListVector,
  rowsOfItems,
  type RecordBatch,
  rowsWhere,
  sliceBatch,
  takeBatch,
  withScratch,
} from '@tidemark/columnar';
import { truthMask } from '@tidemark/functions';
import type { Attribute, Feed, Step } from '@tidemark/planner';
import { addEventTimes } from './event-times.ts';
import { ExpressionCompiler } from './expression-compiler.ts';
import type { EventTimeStats } from './event-time-stats.ts';
import type { UserFunctions } from './user-functions.ts';

/** Takes what the steps notice on the way. */
export interface Observer {
  readonly eventTimes: Map<number, EventTimeStats>;
  warn(code: string, message: () => string): void;
}

type CompiledStep = (batch: RecordBatch) => RecordBatch;

const unobserved = (): Observer => ({ eventTimes: new Map(), warn: () => undefined });

/** The steps of one feed, compiled. They keep no state, so any rows can be run again. */
export class Pipeline {
  private readonly steps: readonly CompiledStep[];
  private observer = unobserved();

  constructor({ columns, steps }: Feed, userFunctions: UserFunctions) {
    const compiler = new ExpressionCompiler(userFunctions, ({ code, message }: Warning) =>
      this.observer.warn(code, () => message),
    );
    this.steps = steps.map((step, i) => this.compile(step, i === 0 ? columns : steps[i - 1].output, compiler));
  }

  run(input: RecordBatch, observer: Observer): RecordBatch {
    this.observer = observer;
    let batch = input;
    for (const step of this.steps) if (batch.length > 0) batch = step(batch);
    return batch;
  }

  /** The first row that fails, found by halving, so that kernels need not know of rows' places and clean input pays nothing. */
  firstFailure(batch: RecordBatch): { row: number; error: unknown } | undefined {
    const failureOf = (from: number, to: number): { error: unknown } | undefined => {
      try {
        withScratch(() => this.run(sliceBatch(batch, from, to), unobserved()));
        return undefined;
      } catch (error) {
        return { error };
      }
    };
    let [from, to] = [0, batch.length];
    while (to - from > 1) {
      const middle = (from + to) >> 1;
      if (failureOf(from, middle)) to = middle;
      else from = middle;
    }
    const failure = failureOf(from, to);
    return failure && { row: from, ...failure };
  }

  private compile(step: Step, input: readonly Attribute[], compiler: ExpressionCompiler): CompiledStep {
    if (step.kind === 'project') {
      const evaluators = step.expressions.map((expression) => compiler.compile(expression, input));
      return (batch) => ({ length: batch.length, columns: evaluators.map((evaluate) => evaluate(batch)) });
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
        return (batch) => {
          const rows = rowsWhere(truthMask(evaluate(batch)), 1);
          return rows.length === batch.length ? narrowed(batch) : takeBatch(narrowed(batch), rows);
        };
      }
      case 'watermark': {
        const position = positionOf(step.eventTime);
        return (batch) => {
          addEventTimes(this.observer.eventTimes, step.watermark, batch.columns[position]);
          return narrowed(batch);
        };
      }
      case 'generate': {
        const evaluate = compiler.compile(step.generated.expression, input);
        const isRead = kept.length < step.output.length;
        return (batch) => {
          const lists = dense(evaluate(batch) as ListVector);
          const { columns } = takeBatch(narrowed(batch), rowsOfItems(lists));
          return { length: lists.items.length, columns: isRead ? [...columns, lists.items] : columns };
        };
      }
    }
  }
}
