// A function is one definition: how it is called, its type rule, and how it computes.
//
//   export const upper = scalar("upper(str)", 'The text in upper case.', () => ({
//     takes: [STRING],
//     returns: STRING,
//     row: (text: string) => text.toUpperCase(),
//   }));
//
// The planner binds a call to learn its types, and each executor binds it again to get its code.
import { TidemarkError, type Warning } from '@tidemark/base';
import { type DataType, type Region, type TimeZone, typeText, type Value, type Vector } from '@tidemark/columnar';
import type { Accumulator } from './aggregate/accumulator.ts';
import { parseSignature, type Signature } from './signature.ts';

export interface Argument {
  readonly type: DataType;
  /** The value, where it is the same for every row. */
  readonly constant?: Value;
  /** The name of the column or alias, where it is one. */
  readonly name?: string;
}

export interface Call {
  readonly name: string;
  readonly args: readonly Argument[];
  readonly types: readonly DataType[];
  readonly ansi: boolean;
  readonly zone: TimeZone;
  /** `cause` is the error for a value that the function has passed over, in case the query sets bad records aside. */
  warn(warning: Warning & { readonly cause?: TidemarkError }): void;
}

export interface Typing {
  /** The types to which the arguments are cast first. Where the list ends, they stay as they are. */
  readonly takes?: readonly DataType[];
  readonly returns: DataType;
  /** For a generator whose items are structs: whether each field is a column of its own. */
  readonly spreads?: boolean;
}

export type RowFunction = (...values: never[]) => Value;
export type Kernel = (args: readonly Vector[], length: number) => Vector;
/** Evaluates an argument on the given rows only, or on all. A lambda also takes a vector for each of its parameters. */
export type LazyArgument = (rows?: Int32Array, parameters?: readonly Vector[]) => Vector;
export type LazyKernel = (args: readonly LazyArgument[], length: number) => Vector;

export interface RowCode {
  /** Computes one row, exactly. A null argument gives null without a call, unless `seesNulls` is set. */
  readonly row: RowFunction;
  readonly seesNulls?: boolean;
  /** Without it, rows with the same arguments may share one call. */
  readonly needsEveryRow?: boolean;
  /**
   * A shortcut for `row` over numeric layouts: JavaScript in the doubles `a`, `b` and `c`, and `zone`. Rows for which
   * it gives NaN, or a value that is not exact or does not fit, go to `row`. It must never hold a user's text.
   */
  readonly formula?: string;
}

export type Code = RowCode | { readonly vector: Kernel } | { readonly lazy: LazyKernel };
export type Binding = Typing & Code;

export interface AggregateBinding extends Typing {
  /** `inOrder` says that rows and partial results will arrive in the order of the input. */
  accumulator(region: Region, inOrder: boolean): Accumulator;
  /** Whether its state grows with its input, which Spark marks with the name ObjectHashAggregate. */
  readonly holdsValues?: boolean;
}

export interface Naming {
  readonly aliases?: readonly string[];
  /** The column name of a call, if that is not `name(arguments)`. */
  display?(args: readonly string[], name: string): string;
  /** For a function that takes lambdas: the types of one's parameters, given the arguments before it. */
  lambdaTypes?(call: Call): readonly DataType[];
}

interface Described extends Naming, Signature {
  readonly summary: string;
}

/** A generator computes a list for each row, and the row is repeated for each item. */
export interface ScalarFunction extends Described {
  readonly kind: 'scalar' | 'generator';
  bind(call: Call): Binding;
}

export interface AggregateFunction extends Described {
  readonly kind: 'aggregate';
  bind(call: Call): AggregateBinding;
}

export type FunctionDefinition = ScalarFunction | AggregateFunction;

export function scalar(
  signature: string,
  summary: string,
  bind: ScalarFunction['bind'],
  naming?: Naming,
): ScalarFunction {
  return { kind: 'scalar', ...parseSignature(signature), summary, bind, ...naming };
}

export function generator(
  signature: string,
  summary: string,
  bind: ScalarFunction['bind'],
  naming?: Naming,
): ScalarFunction {
  return { ...scalar(signature, summary, bind, naming), kind: 'generator' };
}

export function aggregate(
  signature: string,
  summary: string,
  bind: AggregateFunction['bind'],
  naming?: Naming,
): AggregateFunction {
  return { kind: 'aggregate', ...parseSignature(signature), summary, bind, ...naming };
}

export function infix(symbol: string, aliases?: readonly string[]): Naming {
  return {
    aliases,
    display: ([left, right], name) =>
      aliases?.includes(name) && /^\w/.test(name) ? `${name}(${left}, ${right})` : `(${left} ${symbol} ${right})`,
  };
}

export function mismatch(call: Call, needs: string): TidemarkError {
  const given = call.types.map(typeText).join(', ');
  const message = `\`${call.name}\` takes ${needs}, but was given (${given}). Cast the arguments, or use another function.`;
  return new TidemarkError('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', message);
}

/** The value of an argument that must be the same for every row. */
export function constantOf(call: Call, index: number): Value {
  const { constant } = call.args[index];
  if (constant !== undefined) return constant;
  const message = `Argument ${index + 1} of \`${call.name}\` must be a constant. Pass a literal in place of the column.`;
  throw new TidemarkError('DATATYPE_MISMATCH.NON_FOLDABLE_INPUT', message);
}

/** With ANSI on, a bad value is an error. With it off, it is null. */
export function failOrNull(ansi: boolean, code: string, message: string): null {
  if (ansi) throw new TidemarkError(code, message);
  return null;
}
