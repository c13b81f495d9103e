import { newBytes, newInts } from '../scratch.ts';
import { bufferOf, viewOf } from '../vector.ts';
import { unescapeJson } from './json-escapes.ts';
import { CR, firstMarked, LF, repeated } from './lines.ts';

/** What a value is. An absent one counts as null. */
export const Token = {
  NULL: 0,
  STRING: 1,
  ESCAPED_STRING: 2,
  NUMBER: 3,
  TRUE: 4,
  FALSE: 5,
  OBJECT: 6,
  ARRAY: 7,
} as const;

/** The values of one column. The range of a string leaves out its quotes. */
export interface Tokens {
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** What a scan returns in place of a position. */
export const INCOMPLETE = -1;
export const MALFORMED = -2;

/** Jackson's limit, and so Spark's. */
const MAX_DEPTH = 1000;
const WORDS: readonly (readonly [Uint8Array, number])[] = (
  [
    ['null', Token.NULL],
    ['true', Token.TRUE],
    ['false', Token.FALSE],
    ...['NaN', 'Infinity', '+Infinity', '-Infinity', '+INF', '-INF'].map((word) => [word, Token.NUMBER] as const),
  ] as const
).map(([word, kind]) => [new Uint8Array(Buffer.from(word)), kind]);
const SIMPLE_ESCAPES = new Set(Buffer.from(`"'\\/bfnrt`));

export function newTokens(length: number): Tokens {
  return { kinds: newBytes(length), starts: newInts(length), ends: newInts(length) };
}

/** Finds the place of an object's key among the wanted names, without making a string of it. */
export class JsonKeys {
  private readonly names: readonly Uint8Array[];
  /** Chains of the names that share a length and a last byte. Entries are a place plus one. */
  private readonly heads = new Int32Array(256);
  private readonly next: Int32Array;

  constructor(names: readonly string[]) {
    this.names = names.map((name) => new Uint8Array(Buffer.from(name)));
    this.next = new Int32Array(names.length);
    this.names.forEach((name, place) => {
      const chain = chainOf(name, 0, name.length);
      this.next[place] = this.heads[chain];
      this.heads[chain] = place + 1;
    });
  }

  find(data: Uint8Array, start: number, end: number): number {
    for (let entry = this.heads[chainOf(data, start, end)]; entry !== 0; entry = this.next[entry - 1]) {
      const name = this.names[entry - 1];
      if (name.length !== end - start) continue;
      let same = 0;
      while (same < name.length && name[same] === data[start + same]) same++;
      if (same === name.length) return entry - 1;
    }
    return -1;
  }
}

function chainOf(data: Uint8Array, start: number, end: number): number {
  return end > start ? ((end - start) * 37 + data[start] * 7 + data[end - 1]) & 255 : 0;
}

const NO_KEYS = new JsonKeys([]);

/** Checks JSON and finds where its values lie. Like Spark, it takes single quotes, `NaN` and `Infinity` too. */
export class JsonScanner {
  /** What the last scanned value is. */
  kind: number = Token.NULL;
  private readonly view: DataView;

  /** Where a record is one line, a line break is no white space. */
  constructor(
    readonly data: Uint8Array,
    private readonly spansLines: boolean,
  ) {
    this.view = viewOf(data);
  }

  skipSpace(at: number, end: number): number {
    const { data } = this;
    for (; at < end; at++) {
      const byte = data[at];
      if (byte > 0x20 || (byte !== 0x20 && byte !== 0x09 && !(this.spansLines && (byte === LF || byte === CR)))) break;
    }
    return at;
  }

  /** Scans the object at `at`, and notes the value of each of `keys` in that key's column. */
  scanObject(at: number, end: number, keys: JsonKeys, columns: readonly Tokens[], row: number, depth = 0): number {
    const { data } = this;
    at = this.skipSpace(at + 1, end);
    if (at < end && data[at] === 0x7d) return at + 1;
    while (at < end) {
      if (data[at] !== 0x22 && data[at] !== 0x27) return MALFORMED;
      const afterKey = this.scanString(at, end);
      if (afterKey < 0) return afterKey;
      const place =
        this.kind === Token.STRING
          ? keys.find(data, at + 1, afterKey - 1)
          : findEscaped(keys, data.slice(at + 1, afterKey - 1));
      at = this.skipSpace(afterKey, end);
      if (at >= end) break;
      if (data[at] !== 0x3a) return MALFORMED;
      const start = this.skipSpace(at + 1, end);
      at = this.scanValue(start, end, depth);
      if (at < 0) return at;
      if (place >= 0) this.note(columns[place], row, start, at);
      at = this.skipSpace(at, end);
      if (at >= end) break;
      if (data[at] === 0x7d) return at + 1;
      if (data[at] !== 0x2c) return MALFORMED;
      at = this.skipSpace(at + 1, end);
    }
    return INCOMPLETE;
  }

  /** Stores the value that was just scanned from `start` to `end`. */
  note(tokens: Tokens, row: number, start: number, end: number): void {
    const quote = this.kind === Token.STRING || this.kind === Token.ESCAPED_STRING ? 1 : 0;
    tokens.kinds[row] = this.kind;
    tokens.starts[row] = start + quote;
    tokens.ends[row] = end - quote;
  }

  /** Calls back for each item of an array, or each key and value of an object, that has been scanned before. */
  forEachPart(start: number, end: number, visit: (start: number, end: number) => void): void {
    for (let at = this.skipSpace(start + 1, end); at < end - 1;) {
      const after = this.scanValue(at, end, 0);
      visit(at, after);
      at = this.skipSpace(this.skipSpace(after, end) + 1, end);
    }
  }

  scanValue(at: number, end: number, depth: number): number {
    if (at >= end) return INCOMPLETE;
    const byte = this.data[at];
    if (byte === 0x22 || byte === 0x27) return this.scanString(at, end);
    if (byte !== 0x7b && byte !== 0x5b) return this.scanNumber(at, end);
    if (depth >= MAX_DEPTH) return MALFORMED;
    const after =
      byte === 0x7b ? this.scanObject(at, end, NO_KEYS, [], 0, depth + 1) : this.scanArray(at, end, depth + 1);
    this.kind = byte === 0x7b ? Token.OBJECT : Token.ARRAY;
    return after;
  }

  private scanArray(at: number, end: number, depth: number): number {
    const { data } = this;
    at = this.skipSpace(at + 1, end);
    if (at < end && data[at] === 0x5d) return at + 1;
    for (;;) {
      at = this.scanValue(at, end, depth);
      if (at < 0) return at;
      at = this.skipSpace(at, end);
      if (at >= end) return INCOMPLETE;
      if (data[at] === 0x5d) return at + 1;
      if (data[at] !== 0x2c) return MALFORMED;
      at = this.skipSpace(at + 1, end);
    }
  }

  private scanString(at: number, end: number): number {
    const { data, view } = this;
    const quote = data[at++];
    const quotes = repeated(quote);
    this.kind = Token.STRING;
    while (at < end) {
      if (at + 4 <= end) {
        const word = view.getInt32(at, true);
        const noQuote = word ^ quotes;
        const noBackslash = word ^ 0x5c5c5c5c;
        const marks = ((noQuote - 0x01010101) | (noBackslash - 0x01010101) | (word - 0x20202020)) & ~word & 0x80808080;
        if (marks === 0) {
          at += 4;
          continue;
        }
        at += firstMarked(marks);
      }
      const byte = data[at];
      if (byte === quote) return at + 1;
      if (byte < 0x20) return MALFORMED;
      at = byte === 0x5c ? this.scanEscape(at, end) : at + 1;
      if (at < 0) return at;
    }
    return INCOMPLETE;
  }

  private scanEscape(at: number, end: number): number {
    this.kind = Token.ESCAPED_STRING;
    if (at + 1 >= end) return INCOMPLETE;
    if (this.data[at + 1] !== 0x75) return SIMPLE_ESCAPES.has(this.data[at + 1]) ? at + 2 : MALFORMED;
    if (!/^[\da-f]*$/i.test(bufferOf(this.data).toString('latin1', at + 2, Math.min(at + 6, end)))) return MALFORMED;
    return at + 6 <= end ? at + 6 : INCOMPLETE;
  }

  private scanNumber(start: number, end: number): number {
    const { data } = this;
    const first = data[start] === 0x2d ? start + 1 : start;
    let at = this.skipDigits(first, end);
    if (at === first) return this.scanWord(start, end);
    if (data[first] === 0x30 && at > first + 1) return MALFORMED;
    this.kind = Token.NUMBER;
    if (at < end && data[at] === 0x2e && (at = this.needDigits(at + 1, end)) < 0) return at;
    if (at >= end || (data[at] | 0x20) !== 0x65) return at;
    return this.needDigits(at + 1 < end && (data[at + 1] === 0x2b || data[at + 1] === 0x2d) ? at + 2 : at + 1, end);
  }

  private skipDigits(at: number, end: number): number {
    while (at < end && (this.data[at] ^ 0x30) <= 9) at++;
    return at;
  }

  private needDigits(at: number, end: number): number {
    const after = this.skipDigits(at, end);
    return after > at ? after : at >= end ? INCOMPLETE : MALFORMED;
  }

  private scanWord(at: number, end: number): number {
    for (const [word, kind] of WORDS) {
      let same = 0;
      while (same < word.length && at + same < end && this.data[at + same] === word[same]) same++;
      this.kind = kind;
      if (same === word.length) return at + same;
      if (at + same === end) return INCOMPLETE;
    }
    return MALFORMED;
  }
}

function findEscaped(keys: JsonKeys, key: Uint8Array): number {
  return keys.find(key, 0, unescapeJson(key, 0, key.length));
}
