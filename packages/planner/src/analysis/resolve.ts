import { quoted, TidemarkError } from '@tidemark/base';
import { type DataType, sameName, STRING, TimeZone, valueParser } from '@tidemark/columnar';
import { columnOf, type Expression } from '../expression.ts';
import { syntaxText } from '../expression-text.ts';
import { MAX_EXPRESSION_DEPTH, tooDeep } from '../limits.ts';
import type { Syntax } from '../syntax.ts';
import { withFallbacks } from './arguments.ts';
import { fieldAt, fieldExpression, findColumn, hasQualifier, type Scope, unresolvedColumn } from './scope.ts';
import { resolveCall } from './resolve-call.ts';
import { callExpression, castExpression, folded } from './typing.ts';

/** An expression, and the name that it brings along if it is a column, a field or has an alias. */
export interface Resolved {
  readonly expression: Expression;
  readonly name: string | undefined;
}

let depth = 0;

export function resolve(syntax: Syntax, scope: Scope): Expression {
  try {
    if (++depth > MAX_EXPRESSION_DEPTH) throw tooDeep();
    return resolveNode(syntax, scope);
  } finally {
    depth--;
  }
}

function resolveNode(syntax: Syntax, scope: Scope): Expression {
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
      return resolveCall({ kind: 'call', name: syntax.udf.name, args: syntax.args }, scope, syntax.udf);
    case 'call':
      return resolveCall(withFallbacks(syntax), scope);
    case 'lambda':
      throw new TidemarkError(
        'INVALID_LAMBDA_FUNCTION_CALL',
        'A lambda belongs in a function that takes one, such as transform(array, x -> x + 1).',
      );
    case 'subquery':
      throw new TidemarkError(
        'UNSUPPORTED_FEATURE.SUBQUERY',
        'A subquery can stand in FROM or WHERE, and IN or EXISTS only between ANDs. Write this one as a join.',
      );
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
  if (syntax.kind !== 'star') return spread(resolve(syntax, scope), syntax);
  const { qualifier, except = [] } = syntax;
  const all = expandStar(qualifier, scope);
  const unknown = except.find((name) => !all.some((column) => sameName(column.name, name)));
  if (unknown !== undefined) throw unresolvedColumn([unknown], scope.layers[0]);
  return all.filter((column) => !except.some((name) => sameName(column.name, name)));
}

function spread(expression: Expression, syntax: Syntax): Resolved[] {
  const names = syntax.kind === 'alias' ? [syntax.name, ...(syntax.more ?? [])] : undefined;
  const { type } = expression;
  const columns =
    expression.kind === 'generator' && expression.spreads && type.kind === 'struct'
      ? type.fields.map(({ name }, i) => ({ expression: fieldAt(expression, type, i), name: names?.[i] ?? name }))
      : [{ expression, name: ownName(syntax) }];
  if (!names || names.length === columns.length) return columns;
  throw new TidemarkError(
    'UDTF_ALIAS_NUMBER_MISMATCH',
    `(${names.join(', ')}) names ${names.length} columns, and there are ${columns.length}. Give one name for each.`,
  );
}

function expandStar(qualifier: readonly string[], scope: Scope): (Resolved & { name: string })[] {
  const columns = scope.layers[0].filter((column) =>
    qualifier.length === 0 ? !column.isHidden : qualifier.length === 1 && hasQualifier(column, qualifier[0]),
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
export function columnName(syntax: Syntax, { dialect, layers }: Scope): string {
  let inner = syntax;
  while (inner.kind === 'cast') inner = inner.child;
  return ownName(inner) ?? syntaxText(syntax, dialect.timeZone, layers.flat());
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
