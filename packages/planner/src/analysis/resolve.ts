import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import { type DataType, STRING, TimeZone, valueParser } from '@tidemark/columnar';
import { FUNCTIONS, isWindowType } from '@tidemark/functions';
import { columnOf, type Expression, hasAggregate } from '../expression.ts';
import { syntaxText } from '../expression-text.ts';
import type { CallSyntax, Syntax, UserFunctionSpec } from '../syntax.ts';
import { checkArity, withFallbacks } from './arguments.ts';
import { fieldAt, fieldExpression, findColumn, hasQualifier, type Scope, unresolvedColumn } from './scope.ts';
import { callExpression, castExpression, conditionOf, folded } from './typing.ts';

/** An expression, and the name that it brings along if it is a column, a field or has an alias. */
export interface Resolved {
  readonly expression: Expression;
  readonly name: string | undefined;
}

export function resolve(syntax: Syntax, scope: Scope): Expression {
  const { dialect } = scope;
  switch (syntax.kind) {
    case 'literal':
      return { ...syntax, args: [] };
    case 'timeLiteral':
      return timeLiteral(syntax.type, syntax.text, dialect.timeZone);
    case 'name': {
      const found = findColumn(syntax.parts, scope);
      if (!found) throw unresolvedColumn(syntax.parts, scope.layers[0]);
      return found[1].reduce(
        (child, part) => extract(child, { kind: 'literal', type: STRING, args: [], value: part }, scope),
        found[0],
      );
    }
    case 'extract':
      return extract(resolve(syntax.child, scope), resolve(syntax.key, scope), scope);
    case 'cast':
      return castExpression(resolve(syntax.child, scope), syntax.type, dialect, syntax.lenient ? 'try' : undefined);
    case 'alias':
      return resolve(syntax.child, scope);
    case 'udf':
      return userCall(syntax.udf, syntax.args, scope);
    case 'call':
      return resolveCall(withFallbacks(syntax), scope);
    case 'star':
      throw new TidemarkError(
        'INVALID_USAGE_OF_STAR_OR_REGEX',
        '`*` stands for a list of columns, and one value is needed here. Name a column.',
      );
    case 'sort':
      throw new TidemarkError(
        'UNSUPPORTED_EXPR_FOR_OPERATOR',
        'asc() and desc() belong directly in orderBy. Leave them out here.',
      );
  }
}

/** Like `resolve`, for a place in a list, where `*` can stand for several columns. */
export function resolveAll(syntax: Syntax, scope: Scope): Resolved[] {
  if (syntax.kind !== 'star') return [{ expression: resolve(syntax, scope), name: ownName(syntax) }];
  const { qualifier } = syntax;
  const columns = scope.layers[0].filter(
    (column) => qualifier.length === 0 || (qualifier.length === 1 && hasQualifier(column, qualifier[0])),
  );
  if (qualifier.length === 0 || columns.length > 0)
    return columns.map((column) => ({ expression: columnOf(column), name: column.name }));
  const struct = resolve({ kind: 'name', parts: qualifier }, scope);
  const { type } = struct;
  if (type.kind === 'struct') return type.fields.map(({ name }, i) => ({ expression: fieldAt(struct, type, i), name }));
  throw new TidemarkError(
    'CANNOT_RESOLVE_STAR_EXPAND',
    `\`${qualifier.join('.')}\` is no struct and no frame's alias, so it has no \`.*\`. Select it by itself.`,
  );
}

function ownName(syntax: Syntax): string | undefined {
  return syntax.kind === 'alias' ? syntax.name : syntax.kind === 'name' ? syntax.parts.at(-1) : undefined;
}

/** What a selected expression's column is called. A cast keeps the name of the column under it. */
export function columnName(syntax: Syntax, timeZone: string): string {
  let inner = syntax;
  while (inner.kind === 'cast') inner = inner.child;
  return ownName(inner) ?? syntaxText(syntax, timeZone);
}

function timeLiteral(type: DataType, text: string, timeZone: string): Expression {
  const value = valueParser(type, TimeZone.of(timeZone))(text);
  if (value !== undefined) return { kind: 'literal', type, args: [], value };
  throw new TidemarkError(
    'INVALID_TYPED_LITERAL',
    `${quoted(text)} is no ${type.kind}. Write it like '2024-03-05 06:07:08'.`,
  );
}

function extract(child: Expression, key: Expression, { dialect }: Scope): Expression {
  if (child.type.kind !== 'struct')
    return callExpression('[]', [child, key], dialect, [child.kind === 'column' ? child.attribute.name : undefined]);
  if (key.kind === 'literal' && typeof key.value === 'string')
    return folded(fieldExpression(child, child.type, key.value));
  throw new TidemarkError('INVALID_EXTRACT_FIELD_TYPE', "A struct's field is chosen by constant text. Write its name.");
}

function userCall(udf: UserFunctionSpec, args: readonly Syntax[], scope: Scope): Expression {
  const resolved = args.flatMap((arg) => resolveAll(arg, scope)).map((arg) => arg.expression);
  return { kind: 'udf', type: udf.returns, args: resolved, udf, timeZone: scope.dialect.timeZone };
}

function resolveCall({ name, args, distinct = false, filter }: CallSyntax, outer: Scope): Expression {
  const udf = outer.userFunctions.get(name);
  const definition = udf ? undefined : FUNCTIONS.get(name);
  if (!definition && !udf) {
    const known = [...FUNCTIONS.keys(), ...outer.userFunctions.keys()].filter((candidate) => /^\w+$/.test(candidate));
    throw new TidemarkError('UNRESOLVED_ROUTINE', `There is no function \`${name}\`.${didYouMean(name, known)}`);
  }
  if (definition?.kind !== 'aggregate' && (distinct || filter)) {
    throw new TidemarkError(
      'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
      `\`${name}\` is no aggregate, so it takes no DISTINCT or FILTER. Leave that out.`,
    );
  }
  if (!definition) return userCall(udf as UserFunctionSpec, args, outer);

  const scope = definition.kind === 'aggregate' ? { ...outer, layers: outer.aggregateLayers ?? outer.layers } : outer;
  const resolved = args.flatMap((arg) => resolveAll(arg, scope));
  checkArity(name, definition, resolved.length);
  const given = resolved.map((arg) => arg.expression);
  if (name === 'window' && isWindowType(given[0].type))
    given[0] = callExpression('window_time', [given[0]], scope.dialect);
  const expression = callExpression(
    name,
    given,
    scope.dialect,
    resolved.map((arg) => arg.name),
  );
  if (expression.kind !== 'aggregate') return expression;

  const inputs = filter ? [...expression.args, conditionOf(resolve(filter, scope), scope.dialect)] : expression.args;
  if (inputs.some(hasAggregate)) {
    throw new TidemarkError(
      'NESTED_AGGREGATE_FUNCTION',
      `\`${name}\` has another aggregate inside it. Aggregate once, then group the result again.`,
    );
  }
  if (distinct)
    throw new TidemarkError(
      'UNSUPPORTED_FEATURE.DISTINCT_AGGREGATE',
      `${name}(DISTINCT ...) is not supported. For a distinct count, use size(collect_set(...)).`,
    );
  return { ...expression, args: inputs, distinct, filtered: filter !== undefined };
}
