import { deserialize, serialize } from 'node:v8';
import { BINARY, type DataType, fromJs, type TimeZone, toJs, type Value } from '@tidemark/columnar';
import type { AggregateBinding } from '../definition.ts';
import { userFunctionError } from '../user-function.ts';
import { rowAggregate } from './row-accumulator.ts';

export interface UserAggregate {
  /** A state, or a function that makes one. */
  readonly zero: unknown;
  add(state: unknown, ...values: unknown[]): unknown;
  merge(a: unknown, b: unknown): unknown;
  finish?(state: unknown): unknown;
}

/** States travel and are stored as structured clones, which later versions of Node can read. */
export function bindUserAggregate(
  name: string,
  user: UserAggregate,
  types: readonly DataType[],
  returns: DataType,
  zone: TimeZone,
): AggregateBinding {
  const guarded =
    <Args extends unknown[], Result>(work: (...args: Args) => Result) =>
    (...args: Args): Result => {
      try {
        return work(...args);
      } catch (error) {
        throw userFunctionError(name, error);
      }
    };
  const checked = (state: unknown, method: string): unknown => {
    if (state === undefined || state instanceof Promise)
      throw new Error(`${method} must return the state, and at once`);
    return state;
  };
  const zero = (): unknown =>
    checked(typeof user.zero === 'function' ? user.zero() : structuredClone(user.zero), 'zero');
  const add = (state: unknown, ...values: Value[]): unknown =>
    checked(user.add(state, ...values.map((value, i) => toJs(value, types[i]))), 'add');
  const finish = (state: unknown): Value => fromJs(user.finish ? user.finish(state) : state, returns, zone);
  const binding = rowAggregate<unknown>({
    takes: types,
    returns,
    stateType: BINARY,
    seesNulls: true,
    store: guarded((state) => serialize(state)),
    // Typed arrays in the result would otherwise be views of memory that is used again.
    load: (bytes: Uint8Array): unknown => deserialize(new Uint8Array(bytes)),
    lift: guarded((...values: Value[]) => add(zero(), ...values)),
    add: guarded(add),
    merge: guarded((a, b) => checked(user.merge(a, b), 'merge')),
    finish: guarded(finish),
    empty: guarded(() => finish(zero())),
  });
  return { ...binding, holdsValues: true };
}
