import { didYouMean, TidemarkError } from '@tidemark/base';
import { isOrderable, STRING } from '@tidemark/columnar';
import { type FunctionDefinition, FUNCTIONS, isWindowType, MISSING_FUNCTIONS } from '@tidemark/functions';
import { argumentOf, callOf } from '../bind.ts';
import { type AggregateExpression, type Expression, hasAggregate, hasColumn, rewrite } from '../expression.ts';
import { parseSchemaOrType } from '../sql/parse.ts';
import { simpleType } from '../sql/builders.ts';
import type { CallSyntax, Syntax, UserFunctionSpec } from '../syntax.ts';
import { checkArity } from './arguments.ts';
import { resolve, resolveAll, type Resolved } from './resolve.ts';
import type { Scope } from './scope.ts';
import { callExpression, castExpression, conditionOf } from './typing.ts';

const CAST_FUNCTIONS = [
  'boolean',
  'tinyint',
  'smallint',
  'int',
  'bigint',
  'float',
  'double',
  'decimal',
  'string',
  'binary',
  'date',
  'timestamp',
];

export function resolveCall(syntax: CallSyntax, outer: Scope, udf = outer.userFunctions.get(syntax.name)): Expression {
  const { name, args, distinct, filter } = syntax;
  const { dialect } = outer;
  if (!udf && CAST_FUNCTIONS.includes(name) && args.length === 1)
    return castExpression(resolve(args[0], outer), simpleType(name, []), dialect);
  const definition = udf ? undefined : definitionOf(name, outer);
  const isAggregate = definition ? definition.kind === 'aggregate' : udf?.isAggregate;
  if (!isAggregate && (distinct || filter))
    throw new TidemarkError(
      'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
      `\`${name}\` is no aggregate, so it takes no DISTINCT or FILTER. Leave that out.`,
    );

  const scope = isAggregate ? { ...outer, layers: outer.aggregateLayers ?? outer.layers } : outer;
  const expression = definition
    ? builtInCall(syntax, definition, scope)
    : userCall(udf as UserFunctionSpec, args, scope);
  return expression.kind === 'aggregate' ? withClauses(expression, syntax, scope) : expression;
}

function definitionOf(name: string, { userFunctions }: Scope): FunctionDefinition {
  const definition = FUNCTIONS.get(name);
  if (definition) return definition;
  if (MISSING_FUNCTIONS.has(name))
    throw new TidemarkError(
      'UNSUPPORTED_FEATURE.FUNCTION',
      `Spark's function \`${name}\` is not supported. ${MISSING_FUNCTIONS.get(name)}`,
    );
  const known = [...FUNCTIONS.keys(), ...userFunctions.keys()].filter((candidate) => /^\w+$/.test(candidate));
  throw new TidemarkError('UNRESOLVED_ROUTINE', `There is no function \`${name}\`.${didYouMean(name, known)}`);
}

function userCall(udf: UserFunctionSpec, written: readonly Syntax[], scope: Scope): Expression {
  const { dialect } = scope;
  const node = {
    type: udf.returns,
    args: written.flatMap((arg) => resolveAll(arg, scope)).map((arg) => arg.expression),
    udf,
  };
  return udf.isAggregate
    ? { kind: 'aggregate', name: udf.name, dialect, distinct: false, filtered: false, ...node }
    : { kind: 'udf', timeZone: dialect.timeZone, ...node };
}

function builtInCall({ name, args }: CallSyntax, definition: FunctionDefinition, scope: Scope): Expression {
  const resolved: Resolved[] = [];
  args.forEach((arg, i) => {
    if (!definition.parameters[i]?.isLambda) resolved.push(...resolveAll(arg, scope));
    else resolved.push({ name: undefined, expression: resolveLambda(arg, definition, resolved, scope) });
  });
  checkArity(name, definition, resolved.length);
  const given = resolved.map((arg, i) =>
    definition.parameters[i]?.name === 'schema' ? nullOfSchema(arg.expression) : arg.expression,
  );
  // Spelled out, the zone is part of what a checkpoint compares.
  if (name === 'calendar_window')
    given[2] ??= { kind: 'literal', type: STRING, args: [], value: scope.dialect.timeZone };
  if ((name === 'window' || name === 'calendar_window') && isWindowType(given[0].type))
    given[0] = callExpression('window_time', [given[0]], scope.dialect);
  return callExpression(
    name,
    given,
    scope.dialect,
    resolved.map((arg) => arg.name),
  );
}

/** Functions lie below the parser, so they are given a schema as the type of an argument. */
function nullOfSchema(text: Expression): Expression {
  if (text.kind === 'literal' && typeof text.value === 'string')
    return { kind: 'literal', type: parseSchemaOrType(text.value), args: [], value: null };
  throw new TidemarkError(
    'INVALID_SCHEMA.NON_STRING_LITERAL',
    "A schema must be constant text, such as 'id string, at timestamp'.",
  );
}

function resolveLambda(
  syntax: Syntax,
  { name, lambdaTypes }: FunctionDefinition,
  before: readonly Resolved[],
  scope: Scope,
): Expression {
  const types =
    lambdaTypes?.(
      callOf(
        name,
        before.map((arg) => argumentOf(arg.expression)),
        scope.dialect,
      ),
    ) ?? [];
  const { parameters: names, body } = syntax.kind === 'lambda' ? syntax : { parameters: [], body: syntax };
  if (names.length > types.length)
    throw new TidemarkError(
      'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH',
      `This lambda of \`${name}\` has ${names.length} parameters. Give it at most ${types.length}.`,
    );
  // Ids that follow from the depth make two lambdas that read the same compare as equal.
  const outerCount = scope.variableCount ?? 0;
  const parameters = names.map((parameter, i) => ({ name: parameter, type: types[i], id: -1 - outerCount - i }));
  const inner = resolve(body, {
    ...scope,
    layers: [parameters, ...scope.layers],
    variableCount: outerCount + names.length,
  });
  const bound = rewrite(inner, (part) =>
    part.kind === 'column' && hasColumn(parameters, part.attribute) ? { ...part, kind: 'variable' } : undefined,
  );
  return { kind: 'lambda', type: bound.type, args: [bound], parameters };
}

function withClauses(
  call: AggregateExpression,
  { name, distinct = false, filter }: CallSyntax,
  scope: Scope,
): Expression {
  const args = filter ? [...call.args, conditionOf(resolve(filter, scope), scope.dialect)] : call.args;
  if (args.some(hasAggregate))
    throw new TidemarkError(
      'NESTED_AGGREGATE_FUNCTION',
      `\`${name}\` has another aggregate inside it. Aggregate once, then group the result again.`,
    );
  if (distinct && !args.every(({ type }) => isOrderable(type)))
    throw new TidemarkError(
      'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE',
      `${name}(DISTINCT ...) cannot compare maps. Give it values taken from the map.`,
    );
  return { ...call, args, distinct, filtered: filter !== undefined };
}
