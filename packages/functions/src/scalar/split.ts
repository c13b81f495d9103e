import {
  arrayOf,
  type BytesVector,
  bytesVector,
  dirtyInts,
  INT,
  listVector,
  newInts,
  runKernel,
  STRING,
  type Vector,
} from '@tidemark/columnar';
import { scalar } from '../definition.ts';
import { memoized } from '../kernel.ts';
import { javaRegex } from './java-regex.ts';

const LIKELY_PARTS = 8;

export const split = scalar(
  "split(str, 'pattern', 'limit' = -1)",
  'The parts of the text between matches of a regular expression; at most `limit`, if that is positive.',
  ({ args: [, pattern, limit] }) => {
    const typing = { takes: [STRING, STRING, INT], returns: arrayOf(STRING) };
    const separator = typeof pattern.constant === 'string' ? singleByteOf(pattern.constant) : undefined;
    if (separator !== undefined && typeof limit.constant === 'number' && limit.constant <= 0) {
      return { ...typing, vector: ([text]) => splitAtByte(text as BytesVector, separator) };
    }
    const compile = memoized((source) => javaRegex(source, 'g'));
    return {
      ...typing,
      row: (text: string, source: string, most: number) => splitAtMatches(text, compile(source), most),
    };
  },
);

/** The byte of a pattern that matches just one ASCII character, such as `,` or `\|`. */
function singleByteOf(pattern: string): number | undefined {
  const code = pattern.charCodeAt(pattern.length - 1);
  return code < 0x80 && /^(?:[^.$|()[{^?*+\\]|\\[^\da-zA-Z])$/.test(pattern) ? code : undefined;
}

/** The parts stay ranges into the text. */
function splitAtByte(text: BytesVector, separator: number): Vector {
  const { data, starts, ends, nulls, length } = text;
  const offsets = newInts(length + 1);
  for (let capacity = LIKELY_PARTS * length; ; capacity = offsets[length]) {
    const [partStarts, partEnds] = [dirtyInts(capacity), dirtyInts(capacity)];
    const count = runKernel(
      'splitAtByte',
      [data, starts, ends, length, separator, capacity],
      [offsets, partStarts, partEnds],
    );
    if (count > capacity) continue;
    const parts = bytesVector(data, partStarts.subarray(0, count), partEnds.subarray(0, count));
    return listVector(parts, offsets.subarray(0, length), offsets.subarray(1), nulls);
  }
}

function splitAtMatches(text: string, pattern: RegExp, limit: number): string[] {
  const isEmpty = pattern.source === '(?:)';
  const parts: string[] = [];
  let from = 0;
  for (const { 0: match, index } of text.matchAll(pattern)) {
    if (parts.length + 1 === limit) break;
    if (match === '' && (index === 0 || (isEmpty && index === text.length))) continue;
    parts.push(text.slice(from, index));
    from = index + match.length;
  }
  return [...parts, text.slice(from)];
}
