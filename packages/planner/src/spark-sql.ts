// Resolved expressions as text that Spark parses to the same thing. A user's names and values appear only in quotes.
import { TidemarkError } from '@tidemark/base';
import {
  type DataType,
  type Field,
  formatValue,
  type StructType,
  TimeZone,
  typeText,
  type Value,
} from '@tidemark/columnar';
import type { Attribute, Expression } from './expression.ts';

const SUFFIXES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'Y',
  smallint: 'S',
  int: '',
  bigint: 'L',
  double: 'D',
};
const INFIX_WORDS = ['and', 'or', 'div'];

export const nameSql = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

/** A dollar is escaped too, since Spark fills in `${...}` before it parses. */
export const textSql = (text: string): string =>
  `'${text.replace(/['\\$\p{Cc}]/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)}'`;

export function typeSql(type: DataType): string {
  if (type.kind === 'array') return `array<${typeSql(type.element)}>`;
  if (type.kind === 'map') return `map<${typeSql(type.key)}, ${typeSql(type.value)}>`;
  if (type.kind !== 'struct') return typeText(type);
  // With no field, `<>` would be an operator.
  return `struct<${columnsSql(type.fields) || ' '}>`;
}

export const columnsSql = (fields: readonly Field[]): string =>
  fields.map(({ name, type }) => `${nameSql(name)} ${typeSql(type)}`).join(', ');

export function structSql({ fields }: StructType, values: readonly string[]): string {
  return `struct(${fields.map(({ name }, i) => `${values[i]} AS ${nameSql(name)}`).join(', ')})`;
}

export function literalSql(value: Value, type: DataType): string {
  const cast = (sql: string): string => `CAST(${sql} AS ${typeSql(type)})`;
  if (value === null) return type.kind === 'void' ? 'NULL' : cast('NULL');
  const items = value as readonly Value[];
  const text = (): string => formatValue(value, type, TimeZone.of('UTC'));
  switch (type.kind) {
    case 'string':
      return textSql(value as string);
    case 'binary':
      return `X'${Buffer.from(value as Uint8Array).toString('hex')}'`;
    case 'timestamp':
      return `timestamp_micros(${value as bigint}L)`;
    case 'boolean':
    case 'months':
    case 'duration':
      return text();
    case 'array':
      return items.length === 0
        ? cast('array()')
        : `array(${items.map((item) => literalSql(item, type.element)).join(', ')})`;
    case 'map': {
      const parts = (items as Value[][]).flatMap(([key, item]) => [
        literalSql(key, type.key),
        literalSql(item, type.value),
      ]);
      return parts.length === 0 ? cast('map()') : `map(${parts.join(', ')})`;
    }
    case 'struct':
      return structSql(
        type,
        items.map((item, i) => literalSql(item, type.fields[i].type)),
      );
    default: {
      const suffix = Number.isFinite(Number(value)) ? SUFFIXES[type.kind] : undefined;
      return suffix === undefined ? cast(textSql(text())) : text() + suffix;
    }
  }
}

export function expressionSql(expression: Expression, nameOf: (column: Attribute) => string): string {
  const args = expression.args.map((arg) => expressionSql(arg, nameOf));
  switch (expression.kind) {
    case 'column':
      return nameSql(nameOf(expression.attribute));
    case 'variable':
      return variableSql(expression.attribute);
    case 'lambda': {
      const names = expression.parameters.map(variableSql).join(', ');
      return names === '' ? args[0] : `${expression.parameters.length > 1 ? `(${names})` : names} -> ${args[0]}`;
    }
    case 'literal':
      return literalSql(expression.value, expression.type);
    case 'cast':
      return `${expression.mode === 'try' ? 'TRY_CAST' : 'CAST'}(${args[0]} AS ${typeSql(expression.type)})`;
    case 'field':
      return `(${args[0]}).${nameSql(expression.name)}`;
    case 'udf':
      throw localOnly(`The JavaScript function \`${expression.udf.name}\``, 'Write it with built-in functions.');
    case 'aggregate': {
      if (expression.udf)
        throw localOnly(`The JavaScript aggregate \`${expression.name}\``, 'Write it with built-in ones.');
      const filter = expression.filtered ? ` FILTER (WHERE ${args.pop()})` : '';
      return `${expression.name}(${expression.distinct ? 'DISTINCT ' : ''}${args.join(', ')})${filter}`;
    }
    default:
      return callSql(expression, args);
  }
}

export function localOnly(feature: string, remedy = 'Leave it out.'): TidemarkError {
  return new TidemarkError('UNSUPPORTED_FEATURE.REMOTE', `${feature} cannot run on a Spark cluster. ${remedy}`);
}

/** It must hide no column, and those that are sent to Spark have no space in their names. */
const variableSql = ({ id }: Attribute): string => nameSql(`lambda ${-id}`);

function callSql(call: Extract<Expression, { kind: 'scalar' | 'generator' }>, args: readonly string[]): string {
  const { name, type } = call;
  const [first, ...rest] = args;
  switch (name) {
    case '[]':
      return `(${first})[${rest[0]}]`;
    case '~':
    case 'not':
      return `(${name} ${first})`;
    case 'in':
      return `(${first} IN (${rest.join(', ')}))`;
    case 'when': {
      const wordAt = (i: number): string => (i % 2 === 1 ? 'THEN' : i === args.length - 1 ? 'ELSE' : 'WHEN');
      return `CASE ${args.map((arg, i) => `${wordAt(i)} ${arg}`).join(' ')} END`;
    }
    case 'struct':
      return structSql(type as StructType, args);
    case 'from_json':
    case 'from_csv':
      return `${name}(${args.with(1, textSql(typeSql(call.args[1].type))).join(', ')})`;
    case 'timestamp_add':
    case 'timestamp_diff':
      // Spark takes the unit as a keyword.
      return `${name.replace('_', '')}(${/^'(\w+)'$/.exec(first)?.[1] ?? first}, ${rest.join(', ')})`;
    case 'calendar_window':
      throw localOnly('calendar_window', 'Group by window, or by date_trunc in update mode.');
    default:
      return /^\w/.test(name) && !INFIX_WORDS.includes(name)
        ? `${name}(${args.join(', ')})`
        : `(${first} ${name} ${rest[0]})`;
  }
}
