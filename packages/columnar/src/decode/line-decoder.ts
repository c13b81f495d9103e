import { dirtyInts, runKernel } from '@tidemark/kernels';
import { type BytesVector, bytesVector } from '../vector.ts';
import type { Cursor, Decoded, DecoderSettings, RecordDecoder } from './record-decoder.ts';
import { MAX_DECODED_ROWS } from './row-estimate.ts';

export function guessLineStart(data: Uint8Array): number {
  return runKernel('guessLineStart', [data, data.length], []);
}

/** Each line is one string. */
export class LineDecoder implements RecordDecoder {
  readonly guessStart = guessLineStart;

  constructor(private readonly settings: DecoderSettings) {}

  begin(): boolean {
    return true;
  }

  decode(cursor: Cursor): Decoded {
    const { data, stop, final } = cursor;
    const [position, starts, ends] = [
      dirtyInts(1).fill(cursor.at),
      dirtyInts(MAX_DECODED_ROWS),
      dirtyInts(MAX_DECODED_ROWS),
    ];
    const length = runKernel('scanLines', [data, data.length, stop, final, MAX_DECODED_ROWS], [position, starts, ends]);
    cursor.at = position[0];
    return this.decodeValues(bytesVector(data, starts.subarray(0, length), ends.subarray(0, length)));
  }

  decodeValues(records: BytesVector): Decoded {
    return {
      batch: { length: records.length, columns: this.settings.wanted.map(() => records) },
      records,
      problems: new Map(),
    };
  }
}
