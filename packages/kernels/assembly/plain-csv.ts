// The records that need no care: no quotes, the expected number of fields, and an ordinary line end. A first pass lists
// every byte that matters, so that the second has no search whose end the processor must wait for.
import { CR, LF } from './lines';
import { byteAt, intAt, setInt } from './memory';

const CHUNK_BYTES = 2048;
/** The listing writes up to twelve places too many. */
const BREAKS = memory.data(4 * (CHUNK_BYTES + 16), 16);

/** Where the record after the last plain one starts. */
export let plainEnd = 0;

function breakBits(address: usize, separators: v128, quotes: v128): u64 {
  const bytes = v128.load(address);
  const isLineEnd = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>LF)), i8x16.eq(bytes, i8x16.splat(<i8>CR)));
  return <u64>i8x16.bitmask(v128.or(isLineEnd, v128.or(i8x16.eq(bytes, separators), i8x16.eq(bytes, quotes))));
}

/** Lists the first four set bits, or anything where there are fewer, and returns the rest. */
function listFour(place: usize, at: i32, bits: u64): u64 {
  store<i32>(place, at + <i32>ctz(bits));
  store<i32>(place, at + <i32>ctz((bits &= bits - 1)), 4);
  store<i32>(place, at + <i32>ctz((bits &= bits - 1)), 8);
  store<i32>(place, at + <i32>ctz((bits &= bits - 1)), 12);
  return bits & (bits - 1);
}

/** Looks at whole blocks of 64 bytes. Returns the end of the list. */
function listBreaks(data: usize, at: i32, end: i32, separator: i32, quote: i32): usize {
  const separators = i8x16.splat(<i8>separator);
  const quotes = i8x16.splat(<i8>(quote < 0 ? separator : quote));
  let last = BREAKS;
  for (; at + 64 <= end; at += 64) {
    const low = breakBits(data + at, separators, quotes) | (breakBits(data + at + 16, separators, quotes) << 16);
    const high = breakBits(data + at + 32, separators, quotes) | (breakBits(data + at + 48, separators, quotes) << 16);
    let bits = low | (high << 32);
    let place = last;
    last += (<usize>popcnt(bits)) << 2;
    do {
      bits = inline.always(listFour(place, at, bits));
      bits = inline.always(listFour(place + 16, at, bits));
      bits = inline.always(listFour(place + 32, at, bits));
      place += 48;
    } while (bits != 0);
  }
  return last;
}

/** Does the work of `scanCsv` from row 0, up to the first record that is not plain, and returns the number of rows. */
export function scanPlainCsv(
  data: usize,
  at: i32,
  end: i32,
  stop: i32,
  separator: i32,
  quote: i32,
  slots: usize,
  fields: i32,
  capacity: i32,
  starts: usize,
  ends: usize,
  recordStarts: usize,
  recordEnds: usize,
  fieldCounts: usize,
): i32 {
  let row = 0;
  for (let firstRow = -1; firstRow < row;) {
    firstRow = row;
    // One byte is kept back, so that the byte after a CR can be looked at.
    const last = listBreaks(data, at, min(at + CHUNK_BYTES, end - 1), separator, quote);
    for (let breaks = BREAKS; breaks + (fields << 2) <= last && row < capacity && at < stop; row++) {
      let from = at;
      let separators = 0;
      for (let field = 0; field < fields; field++) {
        const place = intAt(slots, field) * capacity + row;
        const to = intAt(breaks, field);
        setInt(starts, place, from);
        setInt(ends, place, to);
        separators += i32(byteAt(data, to) == separator);
        from = to + 1;
      }
      const isCrlf = i32(load<u16>(data + from - 1) == (CR | (LF << 8)));
      if (separators != fields - 1 || (byteAt(data, from - 1) != LF && !isCrlf)) {
        clearRow(row, slots, fields, capacity, starts, ends);
        plainEnd = at;
        return row;
      }
      setInt(recordStarts, row, at);
      setInt(recordEnds, row, from - 1);
      setInt(fieldCounts, row, fields);
      at = from + isCrlf;
      breaks += (fields + isCrlf) << 2;
    }
  }
  plainEnd = at;
  return row;
}

function clearRow(row: i32, slots: usize, fields: i32, capacity: i32, starts: usize, ends: usize): void {
  for (let field = 0; field < fields; field++) {
    setInt(starts, intAt(slots, field) * capacity + row, 0);
    setInt(ends, intAt(slots, field) * capacity + row, 0);
  }
}
