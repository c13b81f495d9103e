import {
  type RecordBatch,
  take,
  TimeZone,
  type Vector,
  vectorOf,
  newInts,
  slice,
  VECTOR_ROWS,
  outsideScratch,
} from '@tidemark/columnar';
import {
  bindUserFunction,
  type UserFunction,
  type LazyArgument,
  type LazyKernel,
  lazyKernelOf,
} from '@tidemark/functions';
import { type Attribute, type Expression, kernelFor, partsOf, type Warn } from '@tidemark/planner';
import type { UserFunctions } from './user-functions.ts';

export type Evaluator = (batch: RecordBatch) => Vector;

/** Turns an expression into closures that each compute a whole vector. */
export class ExpressionCompiler {
  constructor(
    private readonly userFunctions: UserFunctions,
    private readonly warn: Warn,
  ) {}

  compile(expression: Expression, input: readonly Attribute[]): Evaluator {
    if (expression.kind === 'lambda') return this.compile(expression.args[0], [...input, ...expression.parameters]);
    if (expression.kind === 'column' || expression.kind === 'variable') {
      const position = input.findLastIndex(({ id }) => id === expression.attribute.id);
      return (batch) => batch.columns[position];
    }
    if (expression.kind === 'literal') {
      let repeated = outsideScratch(() => vectorOf(expression.type, [expression.value]));
      return ({ length }) => {
        if (length > repeated.length)
          repeated = outsideScratch(() => take(repeated, newInts(Math.max(length, VECTOR_ROWS))));
        return slice(repeated, 0, length);
      };
    }
    const kernel = this.kernelOf(expression);
    const args = expression.args.map((arg) => this.lazyArgument(arg, input));
    return (batch) =>
      kernel(
        args.map((arg) => arg(batch)),
        batch.length,
      );
  }

  private kernelOf(expression: Expression): LazyKernel {
    if (expression.kind !== 'udf') return kernelFor(expression, this.warn);
    const types = expression.args.map((arg) => arg.type);
    const zone = TimeZone.of(expression.timeZone);
    const code = bindUserFunction(
      expression.udf.name,
      this.userFunctions(expression.udf) as UserFunction,
      types,
      expression.type,
      zone,
    );
    return lazyKernelOf(code, types, expression.type, zone);
  }

  /** On a subset of rows, only the columns that the argument reads are gathered. */
  private lazyArgument(expression: Expression, input: readonly Attribute[]): (batch: RecordBatch) => LazyArgument {
    const evaluate = this.compile(expression, input);
    const read = new Set(partsOf(expression).flatMap((part) => ('attribute' in part ? [part.attribute.id] : [])));
    const parameterCount = expression.kind === 'lambda' ? expression.parameters.length : 0;
    return (batch) => (rows, parameters) => {
      if (!rows || (!parameters && rows.length === batch.length)) return evaluate(batch);
      const columns = batch.columns.map((column, i) => (read.has(input[i].id) ? take(column, rows) : column));
      return evaluate({ length: rows.length, columns: [...columns, ...(parameters?.slice(0, parameterCount) ?? [])] });
    };
  }
}
