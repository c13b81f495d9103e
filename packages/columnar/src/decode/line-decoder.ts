import { newInts } from '../scratch.ts';
import { bytesVector, VECTOR_ROWS, viewOf } from '../vector.ts';
import { findLineEnd, guessLineStart, nextLine } from './lines.ts';
import type { Cursor, Decoded, DecoderSettings, RecordDecoder } from './record-decoder.ts';

/** Each line is one string. */
export class LineDecoder implements RecordDecoder {
  readonly guessStart = guessLineStart;

  constructor(private readonly settings: DecoderSettings) {}

  begin(): boolean {
    return true;
  }

  decode(cursor: Cursor): Decoded {
    const { data, stop, final } = cursor;
    const view = viewOf(data);
    const starts = newInts(VECTOR_ROWS);
    const ends = newInts(VECTOR_ROWS);
    let at = cursor.at;
    let length = 0;
    while (length < VECTOR_ROWS && at < stop) {
      const end = findLineEnd(data, view, at, data.length);
      const next = nextLine(data, end, data.length, final);
      if (next < 0) break;
      starts[length] = at;
      ends[length++] = end;
      at = next;
    }
    cursor.at = at;
    const records = bytesVector(data, starts.subarray(0, length), ends.subarray(0, length));
    return { batch: { length, columns: this.settings.wanted.map(() => records) }, records, problems: new Map() };
  }
}
