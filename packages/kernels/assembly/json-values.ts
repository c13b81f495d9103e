// Checks JSON and finds where its values lie. Like Spark, it takes single quotes, `NaN` and `Infinity` too.
import { hexUnit, unescapeJson } from './json-escapes';
import { CR, LF, SPACE, TAB } from './lines';
import { byteAt, intAt, sameBytes, setByte, setInt } from './memory';

/** What a scan returns in place of a position. */
export const INCOMPLETE = -1;
export const MALFORMED = -2;

/** The same numbers as `Token` in `json-tokens.ts`. */
export const NULL = 0;
export const STRING = 1;
export const ESCAPED_STRING = 2;
export const NUMBER = 3;
export const TRUE = 4;
export const FALSE = 5;
export const OBJECT = 6;
export const ARRAY = 7;

/** Jackson's limit, and so Spark's. */
const MAX_DEPTH = 1000;
const MAX_ESCAPED_KEY = 4096;
const ESCAPED_KEY = memory.data(MAX_ESCAPED_KEY);
/** Records mostly have the keys of the one before. For each: where its text was, the length of that up to the colon, and its name. */
const MAX_REMEMBERED_KEYS = 128;
const LAST_KEYS = memory.data(12 * MAX_REMEMBERED_KEYS, 4);

// The call under way.
let rememberedKeys = 0;
let data: usize = 0;
let spansLines = false;
let names: usize = 0;
let nameOffsets: usize = 0;
let nameCount = 0;
let capacity = 0;
let kinds: usize = 0;
let starts: usize = 0;
let ends: usize = 0;
/** What the last scanned value is. */
let kind = NULL;

/** Where a record is one line, a line break is no white space. */
export function setInput(input: usize, allowsLineBreaks: bool): void {
  data = input;
  spansLines = allowsLineBreaks;
}

/** The value of name `n` in row `r` goes to place `n * capacity + r`. */
export function setOutput(
  nameBytes: usize,
  offsets: usize,
  count: i32,
  rows: i32,
  outKinds: usize,
  outStarts: usize,
  outEnds: usize,
): void {
  rememberedKeys = 0;
  names = nameBytes;
  nameOffsets = offsets;
  nameCount = count;
  capacity = rows;
  kinds = outKinds;
  starts = outStarts;
  ends = outEnds;
}

/** Stores the value that was just scanned. The range of a string leaves out its quotes. */
export function note(place: i32, start: i32, end: i32): void {
  const quotes = i32(kind == STRING || kind == ESCAPED_STRING);
  setByte(kinds, place, kind);
  setInt(starts, place, start + quotes);
  setInt(ends, place, end - quotes);
}

export function forgetRow(row: i32): void {
  for (let name = 0; name < nameCount; name++) setByte(kinds, name * capacity + row, NULL);
}

export function skipSpace(at: i32, end: i32): i32 {
  for (; at < end; at++) {
    const byte = byteAt(data, at);
    if (byte > SPACE || (byte != SPACE && byte != TAB && !(spansLines && (byte == LF || byte == CR)))) break;
  }
  return at;
}

/** Scans the object at `at`, and notes the values of the wanted names in `row`, unless that is -1. */
export function scanObject(at: i32, end: i32, row: i32, depth: i32): i32 {
  at = inline.always(pastSpace(at + 1, end));
  if (at < end && byteAt(data, at) == 0x7d) return at + 1;
  for (let likely = 0, field = 0; at < end; field++) {
    const last = LAST_KEYS + 12 * field;
    const isRemembered = row >= 0 && field < rememberedKeys;
    let name = -1;
    if (isRemembered && at + intAt(last, 1) <= end && sameBytes(data + at, data + intAt(last, 0), intAt(last, 1))) {
      name = intAt(last, 2);
      at += intAt(last, 1) - 1;
    } else {
      const key = at;
      if (!isQuote(byteAt(data, key))) return MALFORMED;
      if ((at = inline.always(scanString(key, end))) < 0) return at;
      if (row >= 0) name = inline.always(findName(data + key + 1, at - key - 2, likely));
      if ((at = inline.always(pastSpace(at, end))) >= end) break;
      if (byteAt(data, at) != 0x3a) return MALFORMED;
      if (row >= 0 && field < MAX_REMEMBERED_KEYS) {
        setInt(last, 0, key);
        setInt(last, 1, at + 1 - key);
        setInt(last, 2, name);
        rememberedKeys = max(rememberedKeys, field + 1);
      }
    }
    const start = inline.always(pastSpace(at + 1, end));
    at =
      start < end && isQuote(byteAt(data, start))
        ? inline.always(scanString(start, end))
        : scanValue(start, end, depth);
    if (at < 0) return at;
    if (name >= 0) {
      inline.always(note(name * capacity + row, start, at));
      likely = name + 1;
    }
    at = inline.always(pastSpace(at, end));
    if (at >= end) break;
    if (byteAt(data, at) == 0x7d) return at + 1;
    if (byteAt(data, at) != 0x2c) return MALFORMED;
    at = inline.always(pastSpace(at + 1, end));
  }
  return INCOMPLETE;
}

/** Most JSON has no space between its tokens, and then this saves a call. */
function pastSpace(at: i32, end: i32): i32 {
  return byteAt(data, at) > SPACE ? at : skipSpace(at, end);
}

/** Keys mostly come in the schema's order, so the search starts at the name after the last one found. */
function findName(key: usize, length: i32, likely: i32): i32 {
  if (kind == ESCAPED_STRING) {
    if (length > MAX_ESCAPED_KEY) return -1;
    length = unescapeJson(key, length, ESCAPED_KEY);
    key = ESCAPED_KEY;
  }
  for (let tried = 0, name = likely; tried < nameCount; tried++, name++) {
    if (name >= nameCount) name = 0;
    const offset = intAt(nameOffsets, name);
    if (intAt(nameOffsets, name + 1) - offset == length && sameBytes(names + offset, key, length)) return name;
  }
  return -1;
}

export function scanValue(at: i32, end: i32, depth: i32): i32 {
  if (at >= end) return INCOMPLETE;
  const byte = byteAt(data, at);
  if (isQuote(byte)) return scanString(at, end);
  if (byte != 0x7b && byte != 0x5b) return scanNumber(at, end);
  if (depth >= MAX_DEPTH) return MALFORMED;
  const after = byte == 0x7b ? scanObject(at, end, -1, depth + 1) : scanArray(at, end, depth + 1);
  kind = byte == 0x7b ? OBJECT : ARRAY;
  return after;
}

function scanArray(at: i32, end: i32, depth: i32): i32 {
  at = skipSpace(at + 1, end);
  if (at < end && byteAt(data, at) == 0x5d) return at + 1;
  while ((at = scanValue(at, end, depth)) >= 0) {
    at = skipSpace(at, end);
    if (at >= end) return INCOMPLETE;
    if (byteAt(data, at) == 0x5d) return at + 1;
    if (byteAt(data, at) != 0x2c) return MALFORMED;
    at = skipSpace(at + 1, end);
  }
  return at;
}

function isQuote(byte: i32): bool {
  return byte == 0x22 || byte == 0x27;
}

function scanString(at: i32, end: i32): i32 {
  const quote = byteAt(data, at++);
  const quotes = i8x16.splat(<i8>quote);
  kind = STRING;
  while (at < end) {
    const bytes = v128.load(data + at);
    const isSpecial = v128.or(i8x16.eq(bytes, i8x16.splat(0x5c)), i8x16.lt_u(bytes, i8x16.splat(0x20)));
    const found = i8x16.bitmask(v128.or(isSpecial, i8x16.eq(bytes, quotes)));
    at += ctz(found | 0x10000);
    if (found == 0 || at >= end) continue;
    if (byteAt(data, at) == quote) return at + 1;
    if (byteAt(data, at) != 0x5c) return MALFORMED;
    if ((at = scanEscape(at, end)) < 0) return at;
  }
  return INCOMPLETE;
}

function scanEscape(at: i32, end: i32): i32 {
  kind = ESCAPED_STRING;
  if (at + 1 >= end) return INCOMPLETE;
  const letter = byteAt(data, at + 1);
  if (letter == 0x75) return at + 6 > end ? INCOMPLETE : hexUnit(data + at + 2) < 0 ? MALFORMED : at + 6;
  const isControl = letter == 0x62 || letter == 0x66 || letter == 0x6e || letter == 0x72 || letter == 0x74;
  return isControl || isQuote(letter) || letter == 0x5c || letter == 0x2f ? at + 2 : MALFORMED;
}

function scanNumber(start: i32, end: i32): i32 {
  const first = start + i32(byteAt(data, start) == 0x2d);
  let at = skipDigits(first, end);
  if (at == first) return scanWord(start, end);
  if (byteAt(data, first) == 0x30 && at > first + 1) return MALFORMED;
  kind = NUMBER;
  if (at < end && byteAt(data, at) == 0x2e && (at = needDigits(at + 1, end)) < 0) return at;
  if (at >= end || (byteAt(data, at) | 0x20) != 0x65) return at;
  return needDigits(at + 1 + i32(at + 1 < end && isSign(at + 1)), end);
}

function isSign(at: i32): bool {
  return byteAt(data, at) == 0x2b || byteAt(data, at) == 0x2d;
}

function skipDigits(at: i32, end: i32): i32 {
  while (at < end && (byteAt(data, at) ^ 0x30) <= 9) at++;
  return at;
}

function needDigits(at: i32, end: i32): i32 {
  const after = skipDigits(at, end);
  return after > at ? after : at >= end ? INCOMPLETE : MALFORMED;
}

function scanWord(start: i32, end: i32): i32 {
  const at = start + i32(isSign(start));
  let after = matchWord(at, end, 'NaN', NUMBER);
  if (after == MALFORMED) after = matchWord(at, end, 'Infinity', NUMBER);
  if (after == MALFORMED) after = matchWord(at, end, 'INF', NUMBER);
  if (after == MALFORMED) after = matchWord(start, end, 'null', NULL);
  if (after == MALFORMED) after = matchWord(start, end, 'true', TRUE);
  return after == MALFORMED ? matchWord(start, end, 'false', FALSE) : after;
}

function matchWord(at: i32, end: i32, word: string, wordKind: i32): i32 {
  for (let i = 0; i < word.length; i++) {
    if (at + i >= end) return INCOMPLETE;
    if (byteAt(data, at + i) != word.charCodeAt(i)) return MALFORMED;
  }
  kind = wordKind;
  return at + word.length;
}
