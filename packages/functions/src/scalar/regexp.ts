import { quoted, TidemarkError } from '@tidemark/base';
import { arrayOf, INT, STRING } from '@tidemark/columnar';
import { type Call, scalar } from '../definition.ts';
import { memoized } from '../kernel.ts';
import { javaRegex } from './java-regex.ts';

/** A constant pattern is compiled at once, so that a wrong one is refused before the query starts. */
function compilerOf(call: Call, flags = ''): (pattern: string) => RegExp {
  const compile = memoized((pattern) => javaRegex(pattern, flags));
  const { constant } = call.args[1];
  if (typeof constant === 'string') compile(constant);
  return compile;
}

function groupOf(match: RegExpMatchArray, index: number, { name }: Call): string {
  if (index >= 0 && index < match.length) return match[index] ?? '';
  throw new TidemarkError(
    'INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX',
    `\`${name}\` was asked for group ${index} of a pattern that has ${match.length - 1}. Group 0 is the whole match.`,
  );
}

export const regexpExtract = scalar(
  "regexp_extract(str, 'pattern', idx = 1)",
  'A group of the first match, or empty text.',
  (call) => {
    const compile = compilerOf(call);
    const row = (text: string, pattern: string, index: number): string => {
      const match = compile(pattern).exec(text);
      return match ? groupOf(match, index, call) : '';
    };
    return { takes: [STRING, STRING, INT], returns: STRING, row };
  },
);

export const regexpExtractAll = scalar(
  'regexp_extract_all(str, regexp, idx = 1)',
  'A group of every match.',
  (call) => {
    const compile = compilerOf(call, 'g');
    const row = (text: string, pattern: string, index: number): string[] =>
      Array.from(text.matchAll(compile(pattern)), (match) => groupOf(match, index, call));
    return { takes: [STRING, STRING, INT], returns: arrayOf(STRING), row };
  },
);

export const regexpSubstr = scalar('regexp_substr(str, regexp)', 'The first match, or null.', (call) => {
  const compile = compilerOf(call);
  return {
    takes: [STRING, STRING],
    returns: STRING,
    row: (text: string, pattern: string) => compile(pattern).exec(text)?.[0] || null,
  };
});

export const regexpCount = scalar('regexp_count(str, regexp)', 'The number of matches.', (call) => {
  const compile = compilerOf(call, 'g');
  return {
    takes: [STRING, STRING],
    returns: INT,
    row: (text: string, pattern: string) => text.match(compile(pattern))?.length ?? 0,
  };
});

/** By Java's rules: `$1` and `${name}` are groups, and a backslash makes the next character plain. */
function expanded(template: string, match: RegExpMatchArray): string {
  return template.replace(/\\([^])|\$(\d+)|\$\{(\w+)\}|[$\\]/g, (_, plain?: string, digits?: string, name?: string) => {
    if (plain !== undefined) return plain;
    if (name !== undefined && match.groups && name in match.groups) return match.groups[name] ?? '';
    for (let length = digits?.length ?? 0; digits && length > 0; length--) {
      const group = Number(digits.slice(0, length));
      if (group < match.length) return (match[group] ?? '') + digits.slice(length);
    }
    throw new TidemarkError(
      'INVALID_REGEXP_REPLACE',
      `The replacement ${quoted(template)} names a group that the pattern lacks. For a plain $ or backslash, put a backslash before it.`,
    );
  });
}

export const regexpReplace = scalar(
  "regexp_replace(string, 'pattern', 'replacement', position = 1)",
  'The text with each match replaced. `$1` stands for a group.',
  (call) => {
    const compile = compilerOf(call, 'g');
    const row = (text: string, pattern: string, template: string, position: number): string => {
      const rest = text.slice(Math.max(position - 1, 0));
      let [result, end] = [text.slice(0, text.length - rest.length), 0];
      for (const match of rest.matchAll(compile(pattern))) {
        result += rest.slice(end, match.index) + expanded(template, match);
        end = match.index + match[0].length;
      }
      return result + rest.slice(end);
    };
    return { takes: [STRING, STRING, STRING, INT], returns: STRING, row };
  },
);
