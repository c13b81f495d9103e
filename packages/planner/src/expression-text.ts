import { formatValue, type DataType, isInterval, sameName, TimeZone, typeText, type Value } from '@tidemark/columnar';
import { FUNCTIONS } from '@tidemark/functions';
import type { Attribute, Expression } from './expression.ts';
import type { Syntax } from './syntax.ts';
import { withFallbacks } from './analysis/arguments.ts';
import { hasQualifier } from './analysis/scope.ts';

function callText(name: string, args: readonly string[], distinct = false, filter?: string): string {
  const text =
    FUNCTIONS.get(name)?.display?.(args, name) ?? `${name}(${distinct ? 'DISTINCT ' : ''}${args.join(', ')})`;
  return filter === undefined ? text : `${text} FILTER (WHERE ${filter})`;
}

function literalText(value: Value, type: DataType, timeZone: string): string {
  const text = formatValue(value, type, TimeZone.of(timeZone), 'table');
  return value !== null && (type.kind === 'date' || type.kind === 'timestamp')
    ? `${type.kind.toUpperCase()} '${text}'`
    : text;
}

/** The name that Spark gives to a column that has no alias. It leaves out the qualifiers of `columns`. */
export function syntaxText(syntax: Syntax, timeZone: string, columns: readonly Attribute[] = []): string {
  const text = (part: Syntax): string => syntaxText(part, timeZone, columns);
  switch (syntax.kind) {
    case 'name': {
      const [first, second = ''] = syntax.parts;
      const isQualified = columns.some((column) => hasQualifier(column, first) && sameName(column.name, second));
      return syntax.parts.slice(Number(isQualified)).join('.');
    }
    case 'star':
      return [...syntax.qualifier, '*'].join('.');
    case 'literal':
      return literalText(syntax.value, syntax.type, timeZone);
    case 'timeLiteral':
      return `${syntax.type.kind.toUpperCase()} '${syntax.text}'`;
    case 'cast':
      return `${syntax.lenient ? 'TRY_CAST' : 'CAST'}(${text(syntax.child)} AS ${typeText(syntax.type).toUpperCase()})`;
    case 'extract':
      return syntax.dotted ? `${text(syntax.child)}.${text(syntax.key)}` : `${text(syntax.child)}[${text(syntax.key)}]`;
    case 'alias':
      return `${text(syntax.child)} AS ${syntax.name}`;
    case 'lambda':
      return `(${syntax.parameters.join(', ')}) -> ${text(syntax.body)}`;
    case 'subquery':
      return 'scalarsubquery()';
    case 'sort':
      return text(syntax.child);
    case 'udf':
      return `${syntax.udf.name}(${syntax.args.map(text).join(', ')})`;
    case 'call': {
      const { name, args } = withFallbacks(syntax);
      const shown = callText(
        name === 'mean' ? 'avg' : name,
        args.map(text),
        syntax.distinct,
        syntax.filter && text(syntax.filter),
      );
      const shiftsTime = /^[+-]$/.test(name) && args.some((arg) => arg.kind === 'literal' && isInterval(arg.type));
      return shiftsTime ? shown.slice(1, -1) : shown;
    }
  }
}

/** An expression as `explain` shows it. `nameOf` decides how a column is written. */
export function expressionText(
  expression: Expression,
  nameOf: (column: Attribute) => string = (column) => column.name,
): string {
  const args = expression.args.map((arg) => expressionText(arg, nameOf));
  switch (expression.kind) {
    case 'column':
      return nameOf(expression.attribute);
    case 'variable':
      return expression.attribute.name;
    case 'lambda':
      return `(${expression.parameters.map(({ name }) => name).join(', ')}) -> ${args[0]}`;
    case 'literal':
      return literalText(expression.value, expression.type, 'UTC');
    case 'cast':
      return `${expression.mode === 'try' ? 'try_cast' : 'cast'}(${args[0]} as ${typeText(expression.type)})`;
    case 'field':
      return `${args[0]}.${expression.name}`;
    case 'udf':
      return `${expression.udf.name}(${args.join(', ')})`;
    case 'scalar':
      return callText(expression.name, args);
    case 'generator':
      return `${expression.name}(${args.join(', ')})`;
    case 'aggregate': {
      const filter = expression.filtered ? ` FILTER (WHERE ${args.pop()})` : '';
      return `${expression.name}(${expression.distinct ? 'DISTINCT ' : ''}${args.join(', ')})${filter}`;
    }
  }
}

/** Whether two expressions compute the same thing from the same columns. */
export function sameExpression(a: Expression, b: Expression): boolean {
  const ownKey = (expression: Expression): string => {
    const { args, ...own } = expression.kind === 'column' ? { id: expression.attribute.id, args: [] } : expression;
    return JSON.stringify([own, args.length], (_, value: unknown) =>
      typeof value === 'bigint' || typeof value === 'number' ? String(value) : value,
    );
  };
  return a.kind === b.kind && ownKey(a) === ownKey(b) && a.args.every((arg, i) => sameExpression(arg, b.args[i]));
}
