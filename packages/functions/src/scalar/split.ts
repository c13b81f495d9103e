import {
  arrayOf,
  type BytesVector,
  bytesVector,
  INT,
  listVector,
  newInts,
  STRING,
  type Vector,
} from '@tidemark/columnar';
import { scalar } from '../definition.ts';
import { memoized } from '../kernel.ts';
import { javaRegex } from './java-regex.ts';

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
function splitAtByte({ data, starts, ends, nulls, length }: BytesVector, separator: number): Vector {
  const offsets = newInts(length + 1);
  let partStarts = newInts(4 * length);
  let partEnds = newInts(4 * length);
  let count = 0;
  for (let row = 0; row < length; row++) {
    const end = ends[row];
    const most = count + end - starts[row] + 1;
    if (most > partStarts.length)
      [partStarts, partEnds] = [enlarged(partStarts, 2 * most), enlarged(partEnds, 2 * most)];
    partStarts[count] = starts[row];
    for (let at = starts[row]; at < end; at++) {
      if (data[at] !== separator) continue;
      partEnds[count++] = at;
      partStarts[count] = at + 1;
    }
    partEnds[count++] = end;
    offsets[row + 1] = count;
  }
  const parts = bytesVector(data, partStarts.subarray(0, count), partEnds.subarray(0, count));
  return listVector(parts, offsets.subarray(0, length), offsets.subarray(1), nulls);
}

function enlarged(values: Int32Array, length: number): Int32Array {
  const larger = newInts(length);
  larger.set(values);
  return larger;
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
