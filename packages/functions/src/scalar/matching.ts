import { quoted, TidemarkError } from '@tidemark/base';
import { BOOLEAN, STRING } from '@tidemark/columnar';
import { type Binding, type Call, scalar } from '../definition.ts';
import { memoized } from '../kernel.ts';
import { javaRegex } from './java-regex.ts';

const ofTwoTexts = (row: (text: string, other: string) => boolean): Binding => ({
  takes: [STRING, STRING],
  returns: BOOLEAN,
  row,
});

export const contains = scalar('contains(left, right)', 'Whether the text holds the other.', () =>
  ofTwoTexts((text, part) => text.includes(part)),
);

export const startswith = scalar('startswith(str, prefix)', 'Whether the text starts with the other.', () =>
  ofTwoTexts((text, prefix) => text.startsWith(prefix)),
);

export const endswith = scalar('endswith(str, suffix)', 'Whether the text ends with the other.', () =>
  ofTwoTexts((text, suffix) => text.endsWith(suffix)),
);

export const rlike = scalar(
  'rlike(str, regexp)',
  'Whether a regular expression matches anywhere in the text.',
  () => {
    const compile = memoized(javaRegex);
    return ofTwoTexts((text, pattern) => compile(pattern).test(text));
  },
  { aliases: ['regexp', 'regexp_like'], display: (args, name) => `${name.toUpperCase()}(${args.join(', ')})` },
);

const ANY_CHARACTER = Symbol('_');
const ANY_RUN = Symbol('%');
type LikeToken = string | typeof ANY_CHARACTER | typeof ANY_RUN;

function likeTokens(pattern: string, escape: string): LikeToken[] {
  const characters = Array.from(pattern);
  const tokens: LikeToken[] = [];
  for (let at = 0; at < characters.length; at++) {
    const character = characters[at];
    if (character !== escape) tokens.push(character === '%' ? ANY_RUN : character === '_' ? ANY_CHARACTER : character);
    else if (['%', '_', escape].includes(characters[++at])) tokens.push(characters[at]);
    else
      throw new TidemarkError(
        'INVALID_FORMAT',
        `In the LIKE pattern ${quoted(pattern)}, ${escape} must come before %, _ or itself.`,
      );
  }
  return tokens;
}

/** Goes back only to the last `%`, where a regular expression could take exponential time. */
function matchesLike(text: readonly string[], tokens: readonly LikeToken[]): boolean {
  let [at, token, retryAt, retryToken] = [0, 0, 0, -1];
  while (at < text.length) {
    if (tokens[token] === ANY_RUN) [retryAt, retryToken] = [at, ++token];
    else if (tokens[token] === ANY_CHARACTER || tokens[token] === text[at]) [at, token] = [at + 1, token + 1];
    else if (retryToken >= 0) [at, token] = [++retryAt, retryToken];
    else return false;
  }
  return tokens.slice(token).every((rest) => rest === ANY_RUN);
}

function bindLike(call: Call, fold: (text: string) => string): Binding {
  const escape = String(call.args[2]?.constant ?? '\\');
  const compile = memoized((pattern) => likeTokens(fold(pattern), escape));
  return ofTwoTexts((text, pattern) => matchesLike(Array.from(fold(text)), compile(pattern)));
}

export const like = scalar(
  'like(str, pattern, escapeChar?)',
  'Whether the text matches a pattern in which `_` is any character and `%` any run.',
  (call) => bindLike(call, String),
  {
    display: ([text, pattern]) => `${text} LIKE ${pattern}`,
  },
);

export const ilike = scalar('ilike(str, pattern, escapeChar?)', '`like`, in any letter case.', (call) =>
  bindLike(call, (text) => text.toLowerCase()),
);
