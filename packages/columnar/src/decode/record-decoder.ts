import type { Spelling } from '../text/spelling.ts';
import type { TimeZone } from '../time/time-zone.ts';
import type { Field } from '../types.ts';
import type { BytesVector, RecordBatch } from '../vector.ts';

/** A place in the bytes read so far from a file. */
export interface Cursor {
  readonly data: Uint8Array;
  /** Where the next record starts. Decoding moves it on. */
  at: number;
  /** Records that start here or later are someone else's. */
  readonly stop: number;
  /** Whether the input ends with `data`. If not, a record that runs into its end is left for later. */
  readonly final: boolean;
  /** Whether nothing follows `data` so far. */
  readonly isLast?: boolean;
}

export interface Decoded {
  readonly batch: RecordBatch;
  /** The text of each row. */
  readonly records: BytesVector;
  /** What is wrong with each malformed row. Such a row holds the values that could be read. */
  readonly problems: Map<number, string>;
  /** Rows that are no data. A `totals` row is reported, and a `filler`, such as a repeated header, is not. */
  readonly skipped?: ReadonlyMap<number, 'totals' | 'filler'>;
  /** Rows that were not UTF-8, and have been read as Windows-1252. */
  readonly recoded?: ReadonlySet<number>;
}

export interface DecoderSettings {
  readonly fields: readonly Field[];
  /** The fields to decode, by position. The rest cost only the time to step over them. */
  readonly wanted: readonly number[];
  readonly zone: TimeZone;
  readonly timestampFormat?: string;
  readonly dateFormat?: string;
  /** Whether JSON that is read as a string is written anew, as `from_json` does. Otherwise it keeps its text. */
  readonly rewritesJson?: boolean;
  /** By field. */
  readonly spellings?: readonly Spelling[];
}

/** The settings for one field. */
export type FieldSettings = DecoderSettings & { readonly spelling?: Spelling };

export function settingsFor(field: number, settings: DecoderSettings): FieldSettings {
  return { ...settings, spelling: settings.spellings?.[field] };
}

/**
 * Turns the bytes of a text format into vectors, in two passes over a few thousand records: one finds where each
 * wanted value lies, and then a tight loop for each column converts it.
 */
export interface RecordDecoder {
  /** After `begin`: what a user should know about the header, as the rest of a sentence about it. */
  readonly headerProblem?: string;
  /** Reads what comes before a file's first record, such as a header. Returns false if it needs more bytes. */
  begin(cursor: Cursor): boolean;
  /** The likely start of the first record that starts after the first byte, or -1. A caller that shares out a file must check the guess. */
  guessStart(data: Uint8Array): number;
  /** The next records. A cursor that does not move needs more bytes. */
  decode(cursor: Cursor): Decoded;
  /** One record from each value, as for messages. A null gives a row of nulls. */
  decodeValues(values: BytesVector): Decoded;
}
