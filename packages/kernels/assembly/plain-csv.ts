// The records that need no care: no quotes, the expected number of fields, and one kind of line end. A first pass lists
// every byte that matters. Each record then takes as many places in the list, so a field's bounds lie at a fixed stride,
// and a field that is not wanted costs nothing more.
import { CR, LF } from './lines';
import { byteAt, intAt, setInt } from './memory';

/** Few enough that a lane of eight bits can count its separators. */
const CHUNK_BYTES = 62 * 64;
/** The place before the list is used too, and the listing writes up to twelve places too many. */
const BREAKS = memory.data(4 * (CHUNK_BYTES + 20), 16) + 16;

/** Where the record after the last plain one starts. */
export let plainEnd = 0;
/** How many of the listed breaks are separators. */
let listedSeparators = 0;

/** Lists the first four set bits, or anything where there are fewer, and returns the rest. */
function listFour(place: usize, at: i32, bits: u64): u64 {
  store<i32>(place, at + <i32>ctz(bits));
  store<i32>(place, at + <i32>ctz((bits &= bits - 1)), 4);
  store<i32>(place, at + <i32>ctz((bits &= bits - 1)), 8);
  store<i32>(place, at + <i32>ctz((bits &= bits - 1)), 12);
  return bits & (bits - 1);
}

function breakBits(bytes: v128, isSeparator: v128, quotes: v128): u64 {
  const isLineEnd = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>LF)), i8x16.eq(bytes, i8x16.splat(<i8>CR)));
  return <u64>i8x16.bitmask(v128.or(isLineEnd, v128.or(isSeparator, i8x16.eq(bytes, quotes))));
}

/** Looks at whole blocks of 64 bytes. Returns the number of breaks. */
function listBreaks(data: usize, at: i32, end: i32, separator: i32, quote: i32): i32 {
  const separators = i8x16.splat(<i8>separator);
  const quotes = i8x16.splat(<i8>(quote < 0 ? separator : quote));
  let counts = i8x16.splat(0);
  let last = BREAKS;
  for (; at + 64 <= end; at += 64) {
    let bits: u64 = 0;
    for (let lane = 0; lane < 64; lane += 16) {
      const bytes = v128.load(data + at + lane);
      const isSeparator = i8x16.eq(bytes, separators);
      counts = i8x16.sub(counts, isSeparator);
      bits |= inline.always(breakBits(bytes, isSeparator, quotes)) << lane;
    }
    let place = last;
    last += (<usize>popcnt(bits)) << 2;
    do {
      bits = inline.always(listFour(place, at, bits));
      bits = inline.always(listFour(place + 16, at, bits));
      bits = inline.always(listFour(place + 32, at, bits));
      place += 48;
    } while (bits != 0);
  }
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
  listedSeparators =
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3);
  return <i32>((last - BREAKS) >> 2);
}

/** Notes the bounds of up to `most` records that start before `stop`, while their line ends are where they should be. Returns their number. */
function listRecords(data: usize, stop: i32, most: i32, stride: i32, isCrlf: i32, starts: usize, ends: usize): i32 {
  const lineEnd = isCrlf ? CR | (LF << 8) : LF;
  const mask = isCrlf ? 0xffff : 0xff;
  let start = intAt(BREAKS, -1) + 1;
  let row = 0;
  for (let place = stride - 1 - isCrlf; row < most && start < stop; row++, place += stride) {
    const end = intAt(BREAKS, place);
    if ((load<i32>(data + end) & mask) != lineEnd) break;
    setInt(starts, row, start);
    setInt(ends, row, end);
    start = end + 1 + isCrlf;
  }
  return row;
}

function listField(field: i32, rows: i32, stride: i32, starts: usize, ends: usize): void {
  let before = BREAKS + ((field - 1) << 2);
  for (let row = 0; row < rows; row++, before += stride << 2) {
    setInt(starts, row, load<i32>(before) + 1);
    setInt(ends, row, load<i32>(before, 4));
  }
}

/** Does the work of `scanCsv` from row 0, up to a chunk that has a record that is not plain, and returns the number of rows. */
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
): i32 {
  let row = 0;
  while (row < capacity && at < stop) {
    // One byte is kept back, so that the byte after a CR can be looked at.
    const breaks = listBreaks(data, at, min(at + CHUNK_BYTES, end - 1), separator, quote);
    if (breaks < fields) break;
    setInt(BREAKS, -1, at - 1);
    const isCrlf = i32(byteAt(data, intAt(BREAKS, fields - 1)) == CR);
    const stride = fields + isCrlf;
    const most = min(breaks / stride, capacity - row);
    const rows = listRecords(data, stop, most, stride, isCrlf, recordStarts + (row << 2), recordEnds + (row << 2));
    let separators = listedSeparators;
    for (let place = rows * stride; place < breaks; place++)
      separators -= i32(byteAt(data, intAt(BREAKS, place)) == separator);
    // The line ends have been seen, so with this many separators, every other break is one.
    if (rows == 0 || separators != rows * (fields - 1)) break;
    for (let field = 0; field < fields; field++) {
      const first = (intAt(slots, field) * capacity + row) << 2;
      if (intAt(slots, field) != intAt(slots, fields)) listField(field, rows, stride, starts + first, ends + first);
    }
    at = intAt(BREAKS, rows * stride - 1) + 1;
    row += rows;
    if (rows < most) break;
  }
  plainEnd = at;
  return row;
}
