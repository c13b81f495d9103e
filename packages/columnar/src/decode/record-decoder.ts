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
}

export interface Decoded {
  readonly batch: RecordBatch;
  /** The text of each row. */
  readonly records: BytesVector;
  /** What is wrong with each malformed row. Such a row holds the values that could be read. */
  readonly problems: Map<number, string>;
}

export interface DecoderSettings {
  readonly fields: readonly Field[];
  /** The fields to decode, by position. The rest cost only the time to step over them. */
  readonly wanted: readonly number[];
  readonly zone: TimeZone;
  readonly timestampFormat?: string;
  readonly dateFormat?: string;
}

/**
 * Turns the bytes of a text format into vectors, in two passes over a few thousand records: one finds where each
 * wanted value lies, and then a tight loop for each column converts it.
 */
export interface RecordDecoder {
  /** Reads what comes before a file's first record, such as a header. Returns false if it needs more bytes. */
  begin(cursor: Cursor): boolean;
  /** The likely start of the first record that starts after the first byte, or -1. A caller that shares out a file must check the guess. */
  guessStart(data: Uint8Array): number;
  /** The next records. A cursor that does not move needs more bytes. */
  decode(cursor: Cursor): Decoded;
  /** One record from each value, as for messages. A null gives a row of nulls. */
  decodeValues(values: BytesVector): Decoded;
}
