import {
  type DataType,
  anyNull,
  type NumberVector,
  ownNulls,
  setBigInt,
  type TimeZone,
  usedNulls,
  type Value,
  valueReader,
  type Vector,
  vectorOf,
  blankVector,
  dirtyInts,
  withNulls,
} from '@tidemark/columnar';
import type { Code, Kernel, LazyKernel, RowCode } from './definition.ts';
import { formulaLoop } from './formula-loop.ts';
import { oncePerValue } from './once-per-value.ts';

/** Any form of code, as one that decides for itself when to evaluate its arguments. */
export function lazyKernelOf(code: Code, types: readonly DataType[], returns: DataType, zone: TimeZone): LazyKernel {
  if ('lazy' in code) return code.lazy;
  const kernel = kernelOf(code, types, returns, zone);
  return (args, length) =>
    kernel(
      args.map((arg) => arg()),
      length,
    );
}

export function kernelOf(
  code: RowCode | { vector: Kernel },
  types: readonly DataType[],
  returns: DataType,
  zone: TimeZone,
): Kernel {
  if ('vector' in code) return code.vector;
  const loop = code.formula === undefined ? undefined : formulaLoop(code.formula, types, returns);
  if (!loop) {
    const byRow: Kernel = (args, length) => {
      const compute = rowComputer(code, args, types);
      const values: Value[] = [];
      for (let row = 0; row < length; row++) values.push(compute(row));
      return vectorOf(returns, values);
    };
    return code.needsEveryRow ? byRow : oncePerValue(byRow, types);
  }
  return (args, length) => {
    const result = blankVector(returns, length) as NumberVector;
    const missed = dirtyInts(length);
    const count = loop(args as readonly NumberVector[], result.values, missed, zone);
    const argumentNulls = anyNull(args);
    if (count === 0) return withNulls(result, argumentNulls);
    const nulls = ownNulls(argumentNulls, length);
    const compute = rowComputer(code, args, types);
    for (const row of missed.subarray(0, count)) {
      const value = compute(row);
      if (value === null) nulls[row] = 1;
      else if (result.layout === 'int64') setBigInt(result.values, row, value as bigint);
      else result.values[row] = Number(value);
    }
    return withNulls(result, usedNulls(nulls));
  };
}

function rowComputer(code: RowCode, args: readonly Vector[], types: readonly DataType[]): (row: number) => Value {
  const read = argumentReader(args, types);
  const compute = code.row as (...values: Value[]) => Value;
  return (row) => {
    const values = read(row);
    return !code.seesNulls && values.includes(null) ? null : compute(...values);
  };
}

/** Each call fills the same array. */
export function argumentReader(args: readonly Vector[], types: readonly DataType[]): (row: number) => Value[] {
  const readers = types.map((type, i) => valueReader(args[i], type));
  const values: Value[] = types.map(() => null);
  return (row) => {
    for (let i = 0; i < readers.length; i++) values[i] = readers[i](row);
    return values;
  };
}

/** Remembers the last result, for work such as compiling a pattern that is nearly always the same for every row. */
export function memoized<T>(make: (key: string) => T): (key: string) => T {
  let last: { key: string; value: T } | undefined;
  return (key) => (last = last?.key === key ? last : { key, value: make(key) }).value;
}
