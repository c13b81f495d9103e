// Finding, cutting and padding text. Positions count characters from 1.
import { editDistance, TidemarkError } from '@tidemark/base';
import { arrayOf, BIGINT, BINARY, INT, STRING, type Value } from '@tidemark/columnar';
import { type Binding, scalar, type ScalarFunction } from '../definition.ts';
import { ofText } from './strings.ts';
import { checkStringSize } from './string-size.ts';

const charactersOf = (text: string): string[] => Array.from(text);

function trimmed(text: string, unwanted: string, sides: 'left' | 'right' | 'both'): string {
  const [characters, set] = [charactersOf(text), charactersOf(unwanted)];
  let [from, to] = [0, characters.length];
  while (sides !== 'right' && from < to && set.includes(characters[from])) from++;
  while (sides !== 'left' && from < to && set.includes(characters[to - 1])) to--;
  return characters.slice(from, to).join('');
}

function trimming(name: string, where: string, sides: 'left' | 'right' | 'both'): ScalarFunction {
  return scalar(
    `${name}(col, other?)`,
    `The text without spaces at ${where}. With two arguments, the second without the characters of the first.`,
    () => ({
      takes: [STRING, STRING],
      returns: STRING,
      row: (first: string, second?: string) =>
        second === undefined ? trimmed(first, ' ', sides) : trimmed(second, first, sides),
    }),
  );
}

export const trim = trimming('trim', 'its ends', 'both');
export const ltrim = trimming('ltrim', 'its start', 'left');
export const rtrim = trimming('rtrim', 'its end', 'right');

export const btrim = scalar('btrim(str, trim = " ")', 'The text without these characters at its ends.', () => ({
  takes: [STRING, STRING],
  returns: STRING,
  row: (text: string, unwanted: string) => trimmed(text, unwanted, 'both'),
}));

function padding(join: (text: string, filler: string) => string): Binding {
  const row = (text: string, length: number, pad: string): string => {
    const [characters, pads] = [charactersOf(text), charactersOf(pad)];
    if (characters.length >= length || pad === '') return characters.slice(0, Math.max(length, 0)).join('');
    checkStringSize(length);
    const missing = length - characters.length;
    return join(text, pad.repeat(Math.floor(missing / pads.length)) + pads.slice(0, missing % pads.length).join(''));
  };
  return { takes: [STRING, INT, STRING], returns: STRING, row };
}

export const lpad = scalar(`lpad(col, len, 'pad' = " ")`, 'The text filled on the left, or cut, to a length.', () =>
  padding((text, filler) => filler + text),
);

export const rpad = scalar(`rpad(col, len, 'pad' = " ")`, 'The text filled on the right, or cut, to a length.', () =>
  padding((text, filler) => text + filler),
);

const ofEnd = (cut: (characters: string[], count: number) => string[]): Binding => ({
  takes: [STRING, INT],
  returns: STRING,
  row: (text: string, count: number) => (count > 0 ? cut(charactersOf(text), count).join('') : ''),
});

export const left = scalar('left(str, len)', 'The first characters.', () =>
  ofEnd((characters, count) => characters.slice(0, count)),
);

export const right = scalar('right(str, len)', 'The last characters.', () =>
  ofEnd((characters, count) => characters.slice(-count)),
);

/** The few letters whose title case is not their upper case. */
const DIGRAPH_TITLES: Readonly<Record<string, string>> = { ǆ: 'ǅ', ǉ: 'ǈ', ǌ: 'ǋ', ǳ: 'ǲ', ß: 'Ss' };

export const initcap = scalar('initcap(col)', 'Each word with a capital, and the rest in lower case.', () =>
  ofText((text) =>
    text.replace(
      /([^ ])([^ ]*)/gu,
      (_, first: string, rest: string) =>
        (DIGRAPH_TITLES[first.toLowerCase()] ?? first.toUpperCase()) + rest.toLowerCase(),
    ),
  ),
);

export const replace = scalar('replace(src, search, replace = "")', 'The text with each occurrence replaced.', () => ({
  takes: [STRING, STRING, STRING],
  returns: STRING,
  row: (text: string, search: string, replacement: string) =>
    search === '' ? text : text.split(search).join(replacement),
}));

export const translate = scalar(
  "translate(srcCol, 'matching', 'replace')",
  'Each matching character replaced by the one in its place, or removed.',
  () => ({
    takes: [STRING, STRING, STRING],
    returns: STRING,
    row(text: string, matching: string, replacements: string) {
      const [from, to] = [charactersOf(matching), charactersOf(replacements)];
      return charactersOf(text)
        .map((character) => (from.includes(character) ? (to[from.indexOf(character)] ?? '') : character))
        .join('');
    },
  }),
);

function positionOf(part: string, text: string, from = 1): number {
  if (from < 1 || part === '') return Number(from >= 1);
  const found = text.indexOf(
    part,
    charactersOf(text)
      .slice(0, from - 1)
      .join('').length,
  );
  return found < 0 ? 0 : charactersOf(text.slice(0, found)).length + 1;
}

export const instr = scalar("instr(str, 'substr')", 'Where the part first occurs, or 0.', () => ({
  takes: [STRING, STRING],
  returns: INT,
  row: (text: string, part: string) => positionOf(part, text),
}));

export const locate = scalar(
  "locate('substr', str, pos = 1)",
  'Where the part first occurs from a position on, or 0.',
  () => ({ takes: [STRING, STRING, INT], returns: INT, row: positionOf }),
  { aliases: ['position'] },
);

export const splitPart = scalar(
  'split_part(src, delimiter, partNum)',
  'One of the parts between delimiters, counted from 1, or from the end if negative.',
  () => ({
    takes: [STRING, STRING, INT],
    returns: STRING,
    row(text: string, delimiter: string, number: number) {
      if (number === 0)
        throw new TidemarkError(
          'INVALID_INDEX_OF_ZERO',
          '`split_part` has no part 0. The first is 1, and the last -1.',
        );
      return (delimiter === '' ? [text] : text.split(delimiter)).at(number > 0 ? number - 1 : number) ?? '';
    },
  }),
);

export const substringIndex = scalar(
  "substring_index(str, 'delim', count)",
  'The text before that many delimiters, or after them from the end if negative.',
  () => ({
    takes: [STRING, STRING, INT],
    returns: STRING,
    row(text: string, delimiter: string, count: number) {
      const parts = delimiter === '' ? [] : text.split(delimiter);
      return (count < 0 ? parts.slice(count) : parts.slice(0, count)).join(delimiter);
    },
  }),
);

export const concatWs = scalar(
  "concat_ws('sep', ...cols)",
  'Text and arrays of text, joined by a separator. Nulls are left out.',
  ({ types }) => ({
    takes: types.map((type, i) => (i > 0 && type.kind === 'array' ? arrayOf(STRING) : STRING)),
    returns: STRING,
    seesNulls: true,
    row: (separator: string | null, ...parts: (string | null | string[])[]): Value =>
      separator === null
        ? null
        : parts
            .flat()
            .filter((part) => part !== null)
            .join(separator),
  }),
);

export const octetLength = scalar('octet_length(col)', 'The number of bytes.', ({ types: [type] }) => ({
  takes: [type.kind === 'binary' ? BINARY : STRING],
  returns: INT,
  row: (value: string) => Buffer.byteLength(value),
}));

export const bitLength = scalar('bit_length(col)', 'The number of bits.', ({ types: [type] }) => ({
  takes: [type.kind === 'binary' ? BINARY : STRING],
  returns: INT,
  row: (value: string) => 8 * Buffer.byteLength(value),
}));

export const ascii = scalar('ascii(col)', "The first character's code point, or 0.", () => ({
  takes: [STRING],
  returns: INT,
  row: (text: string) => text.codePointAt(0) ?? 0,
}));

export const chr = scalar(
  'chr(col)',
  'The character with this code, modulo 256.',
  () => ({
    takes: [BIGINT],
    returns: STRING,
    row: (code: bigint) => (code < 0n ? '' : String.fromCharCode(Number(code % 256n))),
  }),
  { aliases: ['char'] },
);

export const levenshtein = scalar(
  'levenshtein(left, right)',
  'The fewest edits that turn one text into the other.',
  () => ({
    takes: [STRING, STRING],
    returns: INT,
    row(a: string, b: string) {
      // The library counts UTF-16 units, so each character is first given one of its own.
      const alphabet = [...new Set(a + b)];
      const narrow = (text: string): string =>
        charactersOf(text)
          .map((character) => String.fromCharCode(alphabet.indexOf(character)))
          .join('');
      return editDistance(narrow(a), narrow(b));
    },
  }),
);
