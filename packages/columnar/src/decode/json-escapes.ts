import { bufferOf } from '../vector.ts';

const BACKSLASH = 0x5c;
const CONTROLS = new Map(
  Object.entries({ b: 8, f: 12, n: 10, r: 13, t: 9 }).map(([letter, byte]) => [letter.charCodeAt(0), byte]),
);

/** Resolves the escapes of a checked JSON string in place, which only ever shortens it. Returns its new end. */
export function unescapeJson(data: Uint8Array, start: number, end: number): number {
  let to = start;
  for (let from = start; from < end;) {
    if (data[from] !== BACKSLASH) {
      data[to++] = data[from++];
    } else if (data[from + 1] !== 0x75) {
      data[to++] = CONTROLS.get(data[from + 1]) ?? data[from + 1];
      from += 2;
    } else {
      // A run of \u escapes is taken whole, so that the halves of a surrogate pair meet.
      const buffer = bufferOf(data);
      let units = '';
      for (; from < end && data[from] === BACKSLASH && data[from + 1] === 0x75; from += 6) {
        units += String.fromCharCode(Number.parseInt(buffer.toString('latin1', from + 2, from + 6), 16));
      }
      to += buffer.write(units, to);
    }
  }
  return to;
}
