import { quoted, TidemarkError } from '@tidemark/base';
import { type DataType, type Field, sameName, type StructType } from '@tidemark/columnar';
import type { Syntax } from '../syntax.ts';
import * as builders from './builders.ts';
import { parse, type StartRuleNames, SyntaxError as GrammarError } from './grammar.generated.js';

/** An expression, with or without an alias. */
export function parseExpression(text: string): Syntax {
  return parseRule(text, 'StartExpression') as Syntax;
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

function parseRule(text: string, startRule: StartRuleNames): unknown {
  if (typeof text !== 'string')
    throw new TidemarkError('NOT_STR', `SQL text must be a string, but is of type ${typeof text}.`);
  try {
    return parse(text, { startRule, builders });
  } catch (error) {
    if (error instanceof RangeError)
      throw new TidemarkError(
        'FAILED_TO_PARSE_TOO_COMPLEX',
        'The text is nested too deeply. Split it into several expressions.',
      );
    throw error instanceof GrammarError ? syntaxError(text, error) : error;
  }
}

function syntaxError(text: string, { location: { start } }: GrammarError): TidemarkError {
  const found = /^(\w+|\S)/u.exec(text.slice(start.offset))?.[0];
  const line = text.split('\n')[start.line - 1].replace(/\p{Cc}/gu, ' ');
  const from = Math.max(0, start.column - 80);
  const place = `${line.slice(from, from + 160)}\n${' '.repeat(start.column - 1 - from)}^`;
  const problem = found === undefined ? 'The text ends too soon' : `Syntax error at ${quoted(found)}`;
  return new TidemarkError(
    'PARSE_SYNTAX_ERROR',
    `${problem}, on line ${start.line}, column ${start.column}:\n${place}`,
  );
}
