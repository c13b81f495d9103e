import { quoted, reasonOf, TidemarkError } from '@tidemark/base';

/** Java's classes that JavaScript lacks or draws wider, as the inside of a character class. */
const CLASSES: Readonly<Record<string, string>> = {
  s: ' \\t\\n\\v\\f\\r',
  h: ' \\t\\xA0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000',
  Lower: 'a-z',
  Upper: 'A-Z',
  ASCII: '\\0-\\x7F',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  Punct: '!-\\/:-@\\[-`\\{-~',
  Blank: ' \\t',
  XDigit: '0-9a-fA-F',
  Space: ' \\t\\n\\v\\f\\r',
};
const END_OF_INPUT = '(?![^])';
const BEFORE_LAST_LINE_END = `(?=(?:\\r\\n|[\\n\\r])?${END_OF_INPUT})`;
const OUTSIDE_CLASS: Readonly<Record<string, string>> = {
  '\\A': '(?<![^])',
  '\\z': END_OF_INPUT,
  '\\Z': BEFORE_LAST_LINE_END,
  '\\R': '(?:\\r\\n|[\\n\\v\\f\\r\\x85\\u2028\\u2029])',
  '\\S': `[^${CLASSES.s}]`,
  ']': '\\]',
  '}': '\\}',
};
const TOKEN = /\\Q([^]*?)(?:\\E|$)|\\[pP]\{\w+\}|\\x\{\w+\}|\\[^]|\{\d+,?\d*\}|&&|[^]/gu;

export function escapeRegex(text: string): string {
  return text.replace(/[!-/:-@[-^`{-~]/g, (char) => `\\x${char.charCodeAt(0).toString(16)}`);
}

/** Compiles a Java pattern, as Spark's functions take them. What has no equal in JavaScript is refused. */
export function javaRegex(pattern: string, flags = ''): RegExp {
  const [modifiers, inlineFlags = ''] = /^\(\?([imsu]+)\)/.exec(pattern) ?? [''];
  let inClass = false;
  const translate = (token: string, literal: string | undefined): string => {
    if (literal !== undefined) return escapeRegex(literal);
    if (inClass && (token === '[' || token === '&&')) throw new Error('nested character classes are not supported');
    if (token === '[' || (inClass && token === ']')) {
      inClass = !inClass;
      return token;
    }
    const name = /^\\(?:([sh])|p\{(\w+)\})$/.exec(token);
    const members = name && Object.hasOwn(CLASSES, name[1] ?? name[2]) ? CLASSES[name[1] ?? name[2]] : undefined;
    if (members) return inClass ? members : `[${members}]`;
    if (/^\\[^\da-zA-Z]$/u.test(token)) return escapeRegex(token.slice(1));
    if (token.startsWith('\\x{')) return `\\u${token.slice(2)}`;
    if (inClass) return token;
    return token === '$' && !inlineFlags.includes('m') ? BEFORE_LAST_LINE_END : (OUTSIDE_CLASS[token] ?? token);
  };
  try {
    return new RegExp(
      pattern.slice(modifiers.length).replace(TOKEN, translate),
      [...new Set(`${inlineFlags}${flags}u`)].join(''),
    );
  } catch (error) {
    const reason = reasonOf(error).split(': ').pop();
    throw new TidemarkError(
      'INVALID_PARAMETER_VALUE.PATTERN',
      `The pattern ${quoted(pattern)} cannot be used: ${reason}. To match a special character, put a backslash before it.`,
    );
  }
}
