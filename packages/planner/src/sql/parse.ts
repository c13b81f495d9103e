import { quoted, TidemarkError } from '@tidemark/base';
import { type DataType, type Field, sameName, type StructType } from '@tidemark/columnar';
import { checkParsedDepth, MAX_SQL_LENGTH, tooDeep } from '../limits.ts';
import type { Syntax } from '../syntax.ts';
import type { Query, WrittenStatement } from './statements.ts';
import * as builders from './builders.ts';
import { parse, type StartRuleNames, SyntaxError as GrammarError } from './grammar.generated.js';

/** An expression, with or without an alias. */
export function parseExpression(text: string): Syntax {
  return parseRule(text, 'StartExpression') as Syntax;
}

/** The values of `:name`, or in order those of `?`. */
export type Parameters = ReadonlyMap<string, Syntax> | readonly Syntax[];

export function parseQuery(text: string, parameters: Parameters = []): Query {
  return parseRule(text, 'StartQuery', parameters) as Query;
}

export function parseScript(text: string, parameters: Parameters = []): readonly WrittenStatement[] {
  return parseRule(
    typeof text === 'string' ? text.replace(/^\ufeff/, '') : text,
    'StartScript',
    parameters,
  ) as WrittenStatement[];
}

export function parseType(text: string): DataType {
  return parseRule(text, 'StartType') as DataType;
}

/** Columns in DDL, such as `id string, at timestamp`. */
export function parseSchema(text: string): readonly Field[] {
  const { fields } = parseRule(text, 'StartSchema') as StructType;
  const repeated = fields.find(({ name }, i) => fields.findIndex((other) => sameName(other.name, name)) < i);
  if (repeated)
    throw new TidemarkError(
      'COLUMN_ALREADY_EXISTS',
      `The schema has two columns called \`${repeated.name}\`, letter case aside. Rename one.`,
    );
  return fields;
}

/** Columns in DDL, or one nested type. */
export function parseSchemaOrType(text: string): DataType {
  return /^\s*(array|map)\s*</i.test(text) ? parseType(text) : { kind: 'struct', fields: parseSchema(text) };
}

/** A name as `col` takes it: dots separate its parts, except inside backticks, and anything else is plain text. */
export function parseColumnName(text: string): Syntax {
  const part = '`(?:[^`]|``)*`|[^.`]+';
  if (!new RegExp(`^(?:${part})(?:\\.(?:${part}))*$`).test(text)) {
    throw new TidemarkError(
      'INVALID_ATTRIBUTE_NAME_SYNTAX',
      `${quoted(text)} is no column name. Put a name that holds a dot in backticks, and double any backtick in it.`,
    );
  }
  const written = text.match(new RegExp(part, 'g')) ?? [];
  const parts = written.map((name) => (name.startsWith('`') ? name.slice(1, -1).replaceAll('``', '`') : name));
  return written.at(-1) === '*' ? { kind: 'star', qualifier: parts.slice(0, -1) } : { kind: 'name', parts };
}

function parseRule(text: string, startRule: StartRuleNames, parameters: Parameters = []): unknown {
  if (typeof text !== 'string')
    throw new TidemarkError('NOT_STR', `SQL text must be a string, but is of type ${typeof text}.`);
  if (text.length > MAX_SQL_LENGTH)
    throw new TidemarkError(
      'SQL_TOO_LONG',
      `The SQL text has ${text.length} characters, and the limit is ${MAX_SQL_LENGTH}. Put long lists of values in a table, and join to that.`,
    );
  try {
    // The parser may come to one marker twice, so markers are told apart by their places, and filled in afterwards.
    const markers = new Map<number, { readonly name: string | null }>();
    const parameter = (offset: number, name: string | null): object =>
      markers.get(offset) ?? (markers.set(offset, { name }).get(offset) as object);
    const parsed = parse(text, { startRule, builders: { ...builders, parameter } });
    [...markers]
      .sort(([a], [b]) => a - b)
      .forEach(([, marker], i) => Object.assign(marker, valueOf(marker.name, i, parameters)));
    checkParsedDepth(parsed);
    return parsed;
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    throw error instanceof GrammarError ? syntaxError(text, error) : error;
  }
}

function valueOf(name: string | null, position: number, parameters: Parameters): Syntax {
  const value =
    'get' in parameters
      ? name === null
        ? undefined
        : parameters.get(name)
      : name === null
        ? parameters[position]
        : undefined;
  if (value) return value;
  throw new TidemarkError(
    'UNBOUND_SQL_PARAMETER',
    `The parameter ${name === null ? `? number ${position + 1}` : `:${name}`} has no value. Pass an object for :name, or an array for ?.`,
  );
}

/** A script may hold a password. The mask is as long as what it hides, so the caret stays in its place. */
function withoutSecrets(text: string): string {
  return text.replace(
    /((?:password|secret|token|jaas\.config|keystore\.key|kafkajs)['"`]?[\s=]*['"]|\.password['"`]?[\s=]*)(.*)/gi,
    (_, before: string, rest: string) => before + '*'.repeat(rest.length),
  );
}

function syntaxError(text: string, { location: { start } }: GrammarError): TidemarkError {
  const lines = withoutSecrets(text).split('\n');
  const line = lines[start.line - 1].replace(/\p{Cc}/gu, ' ');
  const found = /^(\w+|\S)/u.exec(line.slice(start.column - 1))?.[0];
  const from = Math.max(0, start.column - 80);
  const place = `${line.slice(from, from + 160)}\n${' '.repeat(start.column - 1 - from)}^`;
  const problem = found === undefined ? 'The text ends too soon' : `Syntax error at ${quoted(found)}`;
  return new TidemarkError(
    'PARSE_SYNTAX_ERROR',
    `${problem}, on line ${start.line}, column ${start.column}:\n${place}`,
  );
}
