// Finds the fields of CSV records, as RFC 4180 has them.
import { CR, findBreak, findLineEnd, LF, nextLine, SPACE, TAB } from './lines';
import { byteAt, intAt, sameBytes, setByte, setInt } from './memory';
import { plainEnd, scanPlainCsv } from './plain-csv';

const INCOMPLETE = -1;
const MALFORMED = -2;
/** The marks of a field. `csv-fields.ts` reads them. */
const ESCAPED = 1;
const MISQUOTED = 2;

// The call under way.
let data: usize = 0;
let end = 0;
let final = false;
let separator: usize = 0;
let separatorLength = 0;
let quote = 0;
let escape = 0;
let trimsLeading = false;
let trimsTrailing = false;
// The last field that `scanField` found.
let fieldStart = 0;
let fieldEnd = 0;
let fieldMarks = 0;

/**
 * The range of field `f` in row `r` goes to place `slots[f] * capacity + r` of `starts`, `ends` and `marks`, and
 * `slots[expected]` takes all further fields and is never read. `dialect` holds quote, escape, comment and the two trim flags.
 * With `valueStarts` and `valueEnds`, each of those ranges is one record, and one with more than a line counts -1 fields.
 * `cursor` holds the position, and gets the number of rows that have marks or another count than `expected`.
 */
export function scanCsv(
  input: usize,
  inputEnd: i32,
  stop: i32,
  isFinal: bool,
  separatorBytes: usize,
  separatorSize: i32,
  dialect: usize,
  slots: usize,
  expected: i32,
  capacity: i32,
  valueStarts: usize,
  valueEnds: usize,
  cursor: usize,
  starts: usize,
  ends: usize,
  marks: usize,
  recordStarts: usize,
  recordEnds: usize,
  fieldCounts: usize,
): i32 {
  data = input;
  end = inputEnd;
  final = isFinal;
  separator = separatorBytes;
  separatorLength = separatorSize;
  quote = intAt(dialect, 0);
  escape = intAt(dialect, 1);
  const comment = intAt(dialect, 2);
  trimsLeading = intAt(dialect, 3) != 0;
  trimsTrailing = intAt(dialect, 4) != 0;
  const isPlain = separatorSize == 1 && !trimsLeading && !trimsTrailing;
  const first = byteAt(separatorBytes, 0);
  const opening = quote;

  let at = intAt(cursor, 0);
  let row = 0;
  let oddities = 0;
  const byValue = valueStarts != 0;
  // With two fields or more, a blank line cannot pass for a record.
  if (isPlain && !byValue && comment < 0 && expected > 1 && first != quote) {
    row = scanPlainCsv(
      input,
      at,
      inputEnd,
      stop,
      first,
      quote,
      slots,
      expected,
      capacity,
      starts,
      ends,
      recordStarts,
      recordEnds,
    );
    at = plainEnd;
    fillInts(fieldCounts, row, expected);
  }
  // From here on, a record may lack a field.
  for (let field = 0; field < expected; field++) {
    if (intAt(slots, field) == intAt(slots, expected)) continue;
    const first = (intAt(slots, field) * capacity + row) << 2;
    memory.fill(starts + first, 0, (capacity - row) << 2);
    memory.fill(ends + first, 0, (capacity - row) << 2);
  }
  while (row < capacity && (byValue || at < stop)) {
    if (byValue) {
      at = intAt(valueStarts, row);
      end = inputEnd = intAt(valueEnds, row);
    }
    const lead = byteAt(input, at);
    const blankEnd = lead == comment ? findLineEnd(input, at, inputEnd) : lead <= SPACE ? skipSpaces(at) : at;
    const isIgnored =
      !byValue && (blankEnd == inputEnd || byteAt(input, blankEnd) == LF || byteAt(input, blankEnd) == CR);
    let next = isIgnored ? blankEnd : at;
    let field = 0;
    while (!isIgnored) {
      const place = intAt(slots, min(field++, expected)) * capacity + row;
      if (isPlain && byteAt(input, next) != opening) {
        setInt(starts, place, next);
        next = inline.always(findBreak(input, next, inputEnd, first));
        setInt(ends, place, next);
      } else {
        next = scanField(next);
        setInt(starts, place, fieldStart);
        setInt(ends, place, fieldEnd);
        setByte(marks, place, byteAt(marks, place) | fieldMarks);
        oddities += fieldMarks;
      }
      if (<u32>next >= <u32>inputEnd || byteAt(input, next) != first) break;
      next += separatorSize;
    }
    const recordEnd = next;
    if (next < 0 || (next = nextLine(input, next, inputEnd, isFinal)) < 0) break;
    if (byValue && next < inputEnd) field = -1;
    if (!isIgnored) {
      setInt(recordStarts, row, at);
      setInt(recordEnds, row, recordEnd);
      setInt(fieldCounts, row++, field);
      oddities += i32(field != expected);
    }
    at = next;
  }
  setInt(cursor, 0, at);
  setInt(cursor, 1, oddities);
  return row;
}

/** Any field. Returns where the separator or line end after it is. */
function scanField(at: i32): i32 {
  fieldMarks = 0;
  if (trimsLeading) at = skipSpaces(at);
  if (at < end && byteAt(data, at) == quote) {
    const after = scanQuoted(at);
    if (after != MALFORMED) return after;
    // Read as plain text, a stray quote spoils its own record and swallows none of those that follow.
    fieldMarks = MISQUOTED;
  }
  fieldStart = at;
  while (!endsField(at)) at++;
  fieldEnd = at;
  while (trimsTrailing && fieldEnd > fieldStart && isSpace(fieldEnd - 1)) fieldEnd--;
  return at;
}

function scanQuoted(opening: i32): i32 {
  for (let at = opening + 1; at < end; at++) {
    if (escape < 0 && (at = findBreak(data, at, end, quote)) == end) break;
    const byte = byteAt(data, at);
    if (byte != quote && byte != escape) continue;
    if (at + 1 < end && (byteAt(data, at + 1) == quote || (byte == escape && byteAt(data, at + 1) == escape))) {
      fieldMarks = ESCAPED;
      at++;
    } else if (byte == quote) {
      const after = skipSpaces(at + 1);
      fieldStart = opening + 1;
      fieldEnd = at;
      // A separator of several bytes may be cut short by the end of the bytes at hand.
      return endsField(after) ? after : after + separatorLength > end && !final ? INCOMPLETE : MALFORMED;
    }
  }
  return final ? MALFORMED : INCOMPLETE;
}

function isSpace(at: i32): bool {
  return byteAt(data, at) == SPACE || byteAt(data, at) == TAB;
}

function skipSpaces(at: i32): i32 {
  while (!endsField(at) && isSpace(at)) at++;
  return at;
}

function endsField(at: i32): bool {
  if (at >= end || byteAt(data, at) == LF || byteAt(data, at) == CR) return true;
  return at + separatorLength <= end && sameBytes(data + at, separator, separatorLength);
}

/** Marks the values that are empty or spell `nullValue`, and returns how many there are. */
export function markNulls(
  input: usize,
  starts: usize,
  ends: usize,
  length: i32,
  nullValue: usize,
  nullLength: i32,
  nulls: usize,
): i32 {
  let count = 0;
  let row = 0;
  // Most columns have no null at all, which four rows at a time can show.
  for (const nullSizes = i32x4.splat(nullLength); row + 4 <= length; row += 4) {
    const sizes = i32x4.sub(v128.load(ends + (row << 2)), v128.load(starts + (row << 2)));
    if (v128.any_true(v128.or(i32x4.eq(sizes, i32x4.splat(0)), i32x4.eq(sizes, nullSizes)))) break;
  }
  for (; row < length; row++) {
    const size = intAt(ends, row) - intAt(starts, row);
    if (size != 0 && (size != nullLength || !sameBytes(input + intAt(starts, row), nullValue, size))) continue;
    setByte(nulls, row, 1);
    count++;
  }
  return count;
}

function fillInts(values: usize, length: i32, value: i32): void {
  for (let at = 0; at < length; at += 4) v128.store(values + (at << 2), i32x4.splat(value));
}
