import {
  forgetRow,
  INCOMPLETE,
  MALFORMED,
  note,
  NULL,
  OBJECT,
  scanObject,
  scanValue,
  setInput,
  setOutput,
  skipSpace,
} from './json-values';
import { CR, findLineEnd, LF, SPACE, TAB } from './lines';
import { byteAt, intAt, isNull, setByte, setInt } from './memory';

const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** A record is an object. Returns their number, marks the malformed ones, and leaves the start of the next in `cursor`. */
export function scanJsonRecords(
  data: usize,
  end: i32,
  stop: i32,
  final: bool,
  spansLines: bool,
  names: usize,
  nameOffsets: usize,
  nameCount: i32,
  capacity: i32,
  cursor: usize,
  kinds: usize,
  starts: usize,
  ends: usize,
  recordStarts: usize,
  recordEnds: usize,
  malformed: usize,
): i32 {
  setInput(data, spansLines);
  setOutput(names, nameOffsets, nameCount, capacity, kinds, starts, ends);
  let at = skipBetweenRecords(data, intAt(cursor, 0), end);
  let row = 0;
  for (; row < capacity && at < stop; row++) {
    const isObject = byteAt(data, at) == OPEN_OBJECT;
    let after = isObject ? scanObject(at, end, row, 0) : spansLines ? scanValue(at, end, 0) : MALFORMED;
    if (after < 0 || !isObject) {
      forgetRow(row);
      // A bad record ends with its line. Among records that span lines, it ends where the next seems to start.
      if (after == MALFORMED) after = spansLines ? nextObject(data, at, end) : findLineEnd(data, at, end);
      if (after == INCOMPLETE || after == end) after = final ? end : INCOMPLETE;
      if (after < 0) break;
      setByte(malformed, row, 1);
    }
    setInt(recordStarts, row, at);
    setInt(recordEnds, row, after);
    at = skipBetweenRecords(data, after, end);
  }
  setInt(cursor, 0, at);
  return row;
}

/** An array of records reads the same as records in a row. */
function skipBetweenRecords(data: usize, at: i32, end: i32): i32 {
  for (; at < end; at++) {
    const byte = byteAt(data, at);
    if (byte != LF && byte != SPACE && byte != CR && byte != TAB && byte != 0x2c && byte != 0x5b && byte != 0x5d) break;
  }
  return at;
}

/** The first `{` that follows a `}`, or `end`. */
function nextObject(data: usize, at: i32, end: i32): i32 {
  for (; at < end; at++) {
    if (byteAt(data, at) != CLOSE_OBJECT) continue;
    const next = skipBetweenRecords(data, at + 1, end);
    if (next < end && byteAt(data, next) == OPEN_OBJECT) return next;
  }
  return end;
}

export function guessJsonStart(data: usize, end: i32, spansLines: bool): i32 {
  const start = spansLines ? nextObject(data, 0, end) : skipBetweenRecords(data, findLineEnd(data, 0, end), end);
  return start < end ? start : -1;
}

/** Finds the wanted fields of objects that have been scanned before. */
export function scanJsonObjects(
  data: usize,
  kinds: usize,
  starts: usize,
  ends: usize,
  length: i32,
  names: usize,
  nameOffsets: usize,
  nameCount: i32,
  fieldKinds: usize,
  fieldStarts: usize,
  fieldEnds: usize,
): void {
  setInput(data, true);
  setOutput(names, nameOffsets, nameCount, length, fieldKinds, fieldStarts, fieldEnds);
  for (let row = 0; row < length; row++) {
    if (byteAt(kinds, row) == OBJECT) scanObject(intAt(starts, row), intAt(ends, row), row, 0);
  }
}

/**
 * Finds the items of arrays, or the keys and values of objects, that have been scanned before. Keys go to the places
 * from 0 and values to those from `capacity`. Returns the number of items; with a `capacity` of 0 it only counts.
 */
export function scanJsonParts(
  data: usize,
  kinds: usize,
  starts: usize,
  ends: usize,
  length: i32,
  wantedKind: i32,
  capacity: i32,
  offsets: usize,
  partKinds: usize,
  partStarts: usize,
  partEnds: usize,
): i32 {
  setInput(data, true);
  setOutput(0, 0, 0, capacity, partKinds, partStarts, partEnds);
  const pairs = i32(wantedKind == OBJECT);
  let parts = 0;
  for (let row = 0; row < length; row++) {
    const end = byteAt(kinds, row) == wantedKind ? intAt(ends, row) : 0;
    for (let at = skipSpace(intAt(starts, row) + 1, end); at < end - 1; parts++) {
      const after = scanValue(at, end, 0);
      if (capacity > 0) note((parts & pairs) * capacity + (parts >> pairs), at, after);
      at = skipSpace(skipSpace(after, end) + 1, end);
    }
    setInt(offsets, row + 1, parts >> pairs);
  }
  return parts >> pairs;
}

/** Marks the rows whose kind is not in the bit set `accepted`. Returns -1 if there is none, else how many of them are not JSON nulls. */
export function markJsonNulls(kinds: usize, length: i32, accepted: i32, nulls: usize): i32 {
  let misfits = -1;
  for (let row = 0; row < length; row++) {
    if ((accepted >> byteAt(kinds, row)) & 1) continue;
    setByte(nulls, row, 1);
    misfits = max(misfits, 0) + i32(byteAt(kinds, row) != NULL);
  }
  return misfits;
}

/** Each range is one record. Marks those that are not just one object. */
export function scanJsonValues(
  data: usize,
  valueStarts: usize,
  valueEnds: usize,
  nulls: usize,
  length: i32,
  names: usize,
  nameOffsets: usize,
  nameCount: i32,
  kinds: usize,
  starts: usize,
  ends: usize,
  malformed: usize,
): void {
  setInput(data, true);
  setOutput(names, nameOffsets, nameCount, length, kinds, starts, ends);
  for (let row = 0; row < length; row++) {
    if (isNull(nulls, row)) continue;
    const end = intAt(valueEnds, row);
    const at = skipSpace(intAt(valueStarts, row), end);
    const after = at < end && byteAt(data, at) == OPEN_OBJECT ? scanObject(at, end, row, 0) : MALFORMED;
    if (after >= 0 && skipSpace(after, end) == end) continue;
    forgetRow(row);
    setByte(malformed, row, 1);
  }
}
