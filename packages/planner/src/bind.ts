// From resolved expressions to the code of their functions. Constant folding and the executors both come this way.
import { arrayOf, type StructVector, TimeZone, withNulls } from '@tidemark/columnar';
import {
  type AggregateBinding,
  type Argument,
  bindCast,
  bindUserAggregate,
  distinctly,
  type UserAggregate,
  type Call,
  type Code,
  FUNCTIONS,
  lazyKernelOf,
  type LazyKernel,
} from '@tidemark/functions';
import type { AggregateExpression, Dialect, Expression } from './expression.ts';

export type Warn = Call['warn'];

export function argumentOf(expression: Expression): Argument {
  return expression.kind === 'literal'
    ? { type: expression.type, constant: expression.value }
    : { type: expression.type };
}

export function callOf(
  name: string,
  args: readonly Argument[],
  { ansi, timeZone }: Dialect,
  warn: Warn = () => undefined,
): Call {
  return { name, args, types: args.map((arg) => arg.type), ansi, zone: TimeZone.of(timeZone), warn };
}

/** The kernel of a built-in function, cast or field, over its own arguments. */
export function kernelFor(expression: Expression, warn?: Warn): LazyKernel {
  const types = expression.args.map((arg) => arg.type);
  if (expression.kind === 'field') {
    return ([evaluate]) => {
      const struct = evaluate() as StructVector;
      return withNulls(struct.fields[expression.index], struct.nulls);
    };
  }
  if (expression.kind === 'cast') {
    const zone = TimeZone.of(expression.timeZone);
    return lazyKernelOf(bindCast(types[0], expression.type, expression.mode, zone), types, expression.type, zone);
  }
  if (expression.kind !== 'scalar' && expression.kind !== 'generator')
    throw new Error(`A ${expression.kind} has no kernel`);
  const call = callOf(expression.name, expression.args.map(argumentOf), expression.dialect, warn);
  const code = FUNCTIONS.get(expression.name)?.bind(call) as Code;
  return lazyKernelOf(
    code,
    types,
    expression.kind === 'generator' ? arrayOf(expression.type) : expression.type,
    call.zone,
  );
}

/** For a user's aggregate, `user` is its loaded code. */
export function bindAggregate(
  { name, type, args, dialect, filtered, distinct }: AggregateExpression,
  user?: UserAggregate,
): AggregateBinding {
  const call = callOf(name, (filtered ? args.slice(0, -1) : args).map(argumentOf), dialect);
  const plain = user
    ? bindUserAggregate(name, user, call.types, type, call.zone)
    : (FUNCTIONS.get(name)?.bind(call) as AggregateBinding);
  return distinct ? distinctly(plain, call.types) : plain;
}
