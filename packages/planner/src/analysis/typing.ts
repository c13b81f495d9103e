// Builds typed expressions from typed parts: checks each call, inserts its casts, and folds what is constant.
import { TidemarkError } from '@tidemark/base';
import {
  type ArrayType,
  BOOLEAN,
  type DataType,
  sameType,
  TimeZone,
  typeText,
  valueReader,
  vectorOf,
} from '@tidemark/columnar';
import { bindCast, type CastMode, castsImplicitly, type FunctionDefinition, FUNCTIONS } from '@tidemark/functions';
import { argumentOf, callOf, kernelFor } from '../bind.ts';
import type { Dialect, Expression } from '../expression.ts';
import { expressionText } from '../expression-text.ts';

export function castExpression(
  child: Expression,
  type: DataType,
  { ansi, timeZone }: Dialect,
  mode: CastMode = ansi ? 'ansi' : 'legacy',
): Expression {
  bindCast(child.type, type, mode, TimeZone.of(timeZone));
  return folded({ kind: 'cast', type, args: [child], mode, timeZone });
}

export function castIfNeeded(child: Expression, type: DataType, dialect: Dialect): Expression {
  return sameType(child.type, type) ? child : castExpression(child, type, dialect);
}

export function conditionOf(expression: Expression, dialect: Dialect): Expression {
  if (expression.type.kind === 'boolean' || expression.type.kind === 'void')
    return castIfNeeded(expression, BOOLEAN, dialect);
  const message = `The condition ${expressionText(expression)} is of type ${typeText(expression.type)}, not boolean. Compare it with something.`;
  throw new TidemarkError('DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN', message);
}

/** `names` are what `struct` calls its fields. */
export function callExpression(
  name: string,
  given: readonly Expression[],
  dialect: Dialect,
  names: readonly (string | undefined)[] = [],
): Expression {
  const definition = FUNCTIONS.get(name) as FunctionDefinition;
  const {
    takes = [],
    returns,
    spreads,
  } = definition.bind(
    callOf(
      name,
      given.map((arg, i) => ({ ...argumentOf(arg), name: names[i] })),
      dialect,
    ),
  );
  const args = given.map((arg, i) => {
    const type = takes[i] ?? arg.type;
    if (castsImplicitly(arg.type, type)) return castIfNeeded(arg, type, dialect);
    const problem = `Argument ${i + 1} of \`${name}\` must be of type ${typeText(type)}, but ${expressionText(arg)} is of type ${typeText(arg.type)}.`;
    throw new TidemarkError('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', `${problem} Cast it, or pass another column.`);
  });
  // An alias computes the same as its function, so the two must compare as equal.
  const node = { name: definition.name, args, dialect };
  if (definition.kind === 'aggregate')
    return { kind: 'aggregate', type: returns, distinct: false, filtered: false, ...node };
  if (definition.kind === 'generator')
    return { kind: 'generator', type: (returns as ArrayType).element, spreads, ...node };
  return folded({ kind: 'scalar', type: returns, ...node });
}

/** A call on constants becomes a constant. One that fails stays, since a CASE around it may never reach it. */
export function folded(expression: Expression): Expression {
  const constants = expression.args.flatMap((arg) => (arg.kind === 'literal' ? [arg] : []));
  if (constants.length < expression.args.length) return expression;
  try {
    const args = constants.map(
      ({ type, value }) =>
        (rows?: Int32Array) =>
          vectorOf(type, rows?.length === 0 ? [] : [value]),
    );
    const value = valueReader(kernelFor(expression)(args, 1), expression.type)(0);
    return { kind: 'literal', type: expression.type, args: [], value };
  } catch (error) {
    if (error instanceof TidemarkError) return expression;
    throw error;
  }
}
