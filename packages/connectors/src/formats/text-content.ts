import zlib from 'node:zlib';
import type { Value } from '@tidemark/columnar';
import type { RecordEncoder } from './record-encoder.ts';

/** Strings that live long cost the garbage collector more than it takes to write them. */
const [LINES_PER_CHUNK, MAX_CHUNK_LENGTH] = [256, 1 << 20];

/** The lines of one file, gathered as bytes. */
export class TextContent {
  private readonly chunks: Buffer[] = [];
  private pending: string;
  private lines = 0;

  constructor(
    private readonly encoder: RecordEncoder,
    private readonly isGzipped: boolean,
  ) {
    this.pending = encoder.header === undefined ? '' : `${encoder.header}\n`;
  }

  add(row: readonly Value[]): void {
    this.pending += `${this.encoder.record(row)}\n`;
    if (++this.lines % LINES_PER_CHUNK !== 0 && this.pending.length < MAX_CHUNK_LENGTH) return;
    this.chunks.push(Buffer.from(this.pending));
    this.pending = '';
  }

  bytes(): Uint8Array {
    const whole = Buffer.concat([...this.chunks, Buffer.from(this.pending)]);
    return this.isGzipped ? zlib.gzipSync(whole) : whole;
  }
}
