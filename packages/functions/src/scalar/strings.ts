import {
  BINARY,
  type BytesVector,
  bytesVector,
  anyNull,
  checkVectorSize,
  INT,
  int32Vector,
  newBytes,
  newInts,
  STRING,
  type Value,
  type Vector,
} from '@tidemark/columnar';
import { commonTypeOf } from '../coercion.ts';
import { type Binding, scalar } from '../definition.ts';
import { checkStringSize } from './string-size.ts';

export const ofText = (row: (text: string) => string): Binding => ({ takes: [STRING], returns: STRING, row });

export const upper = scalar('upper(col)', 'The text in upper case.', () => ofText((text) => text.toUpperCase()), {
  aliases: ['ucase'],
});

export const lower = scalar('lower(col)', 'The text in lower case.', () => ofText((text) => text.toLowerCase()), {
  aliases: ['lcase'],
});

export const repeat = scalar('repeat(col, n)', 'The text that many times over.', () => ({
  takes: [STRING, INT],
  returns: STRING,
  row: (text: string, times: number) => (checkStringSize(text.length * times), text.repeat(Math.max(times, 0))),
}));

export const length = scalar(
  'length(col)',
  'The number of characters in text, or of bytes in binary.',
  ({ types: [type] }) => {
    const isBinary = type.kind === 'binary';
    const vector = ([text]: readonly Vector[], rows: number): Vector => {
      const { data, starts, ends, nulls } = text as BytesVector;
      const counts = newInts(rows);
      for (let row = 0; row < rows; row++) {
        for (let at = starts[row]; at < ends[row]; at++) counts[row] += isBinary || (data[at] & 0xc0) !== 0x80 ? 1 : 0;
      }
      return int32Vector(counts, nulls);
    };
    return { takes: [isBinary ? BINARY : STRING], returns: INT, vector };
  },
  { aliases: ['len', 'char_length', 'character_length'] },
);

export const substring = scalar(
  'substring(str, pos, len = 2147483647)',
  'Characters from a position, which counts from 1, or from the end if it is negative.',
  ({ types: [type] }) => {
    const returns = type.kind === 'binary' ? BINARY : STRING;
    const row = (value: string | Uint8Array, position: number, count: number): Value => {
      const units = typeof value === 'string' ? Array.from(value) : value;
      const start = position > 0 ? position - 1 : position < 0 ? units.length + position : 0;
      const part = units.slice(Math.max(start, 0), Math.max(start + count, 0));
      return Array.isArray(part) ? part.join('') : part;
    };
    return { takes: [returns, INT, INT], returns, row };
  },
  { aliases: ['substr'] },
);

export const concat = scalar('concat(...cols)', 'Text, binary or arrays, end to end. Null if any part is.', (call) => {
  if (call.types.some((type) => type.kind === 'array')) {
    const returns = commonTypeOf(call);
    return { takes: call.types.map(() => returns), returns, row: (...lists: Value[][]) => lists.flat() };
  }
  const returns = call.types.length > 0 && call.types.every((type) => type.kind === 'binary') ? BINARY : STRING;
  return {
    takes: call.types.map(() => returns),
    returns,
    vector: (parts, rows) => joinBytes(parts as readonly BytesVector[], rows),
  };
});

function joinBytes(parts: readonly BytesVector[], rows: number): Vector {
  const offsets = newInts(rows + 1);
  for (let row = 0, size = 0; row < rows; row++) {
    for (const { starts, ends } of parts) size += ends[row] - starts[row];
    checkVectorSize(size);
    offsets[row + 1] = size;
  }
  const data = newBytes(offsets[rows]);
  for (let row = 0, at = 0; row < rows; row++) {
    for (const part of parts)
      for (let from = part.starts[row]; from < part.ends[row]; from++) data[at++] = part.data[from];
  }
  return bytesVector(data, offsets.subarray(0, rows), offsets.subarray(1), anyNull(parts));
}
