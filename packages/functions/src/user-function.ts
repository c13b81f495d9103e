import { reasonOf, TidemarkError } from '@tidemark/base';
import { type DataType, fromJs, Misfit, type TimeZone, toJs, type Value } from '@tidemark/columnar';
import type { RowCode } from './definition.ts';

export type UserFunction = (...args: unknown[]) => unknown;

/** Calls a user's function with JavaScript values, nulls included, and checks what it returns. */
export function bindUserFunction(
  name: string,
  fn: UserFunction,
  types: readonly DataType[],
  returns: DataType,
  zone: TimeZone,
): RowCode {
  const row = (...values: Value[]): Value => {
    try {
      const result = fn(...values.map((value, i) => toJs(value, types[i])));
      if (result instanceof Promise) {
        result.catch(() => undefined);
        throw new Error('it returned a promise, and must return its value at once');
      }
      return fromJs(result, returns, zone);
    } catch (error) {
      throw userFunctionError(name, error);
    }
  };
  return { row, seesNulls: true, needsEveryRow: true };
}

export function userFunctionError(name: string, error: unknown): TidemarkError {
  let remedy = '';
  if (error instanceof Misfit) remedy = ' Return a value of the declared type, or declare another.';
  if (error instanceof ReferenceError) {
    remedy =
      ' A function is sent to the executors as text, without the variables around it. Put it in a module, and use udf({ module, export }, returnType).';
  }
  return new TidemarkError('FAILED_EXECUTE_UDF', `The function \`${name}\` failed: ${reasonOf(error)}.${remedy}`, {
    cause: error,
  });
}
