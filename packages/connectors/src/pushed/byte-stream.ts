// Text that arrives as a stream of bytes, cut anywhere.
import type { Readable } from 'node:stream';
import { TidemarkError } from '@tidemark/base';
import { bufferOf, newInts, take, TIMESTAMP, toScratch, vectorOf, withScratch } from '@tidemark/columnar';
import { deliver, MAX_RECORD_BYTES } from '../formats/deliver.ts';
import { LineCounter } from '../formats/line-counter.ts';
import { decoderFor, type TextFormat } from '../formats/text-format.ts';
import type { Reader, Reading, SourceContext } from '../source.ts';
import { PushedSource } from './pushed-source.ts';

export interface ByteStreamSettings {
  readonly name: string;
  readonly format: TextFormat;
}

interface ByteSplit {
  readonly data: Uint8Array;
  /** The stream's first bytes, for its header. Absent where `data` starts with them. */
  readonly head: Uint8Array | undefined;
  readonly final: boolean;
  readonly firstLine: number;
  readonly takenAtMs: number;
}

/** How much of a split was whole records. */
interface Consumed {
  readonly bytes: number;
  readonly lines: number;
}

const BUFFER_BYTES = 4 << 20;
const HEAD_BYTES = 64 << 10;
const RECORD_ENDS = [...Buffer.from('\n\r}')];

export class ByteStreamSource extends PushedSource<Uint8Array, ByteSplit, Consumed> {
  private stream: Readable | undefined;
  /** What has arrived and is not committed. */
  private held: Uint8Array[] = [];
  private split: ByteSplit | undefined;
  private head: Uint8Array | undefined;
  private firstLine = 1;

  constructor(
    private readonly settings: ByteStreamSettings,
    private readonly connect: () => Promise<Readable>,
    context: SourceContext,
  ) {
    super(settings.name, BUFFER_BYTES, context);
  }

  async start(): Promise<void> {
    this.pull((this.stream = await this.connect()));
  }

  override close(): void {
    super.close();
    this.stream?.destroy();
  }

  protected itemOf(chunk: unknown): Uint8Array {
    return chunk as Uint8Array;
  }

  protected sizeOf(chunk: Uint8Array): number {
    return chunk.length;
  }

  protected takeBatch(chunks: readonly Uint8Array[]): boolean {
    this.held = this.held.concat(chunks);
    const ends = this.settings.format.name === 'json' ? RECORD_ENDS : RECORD_ENDS.slice(0, 2);
    const bytes = this.held.reduce((sum, chunk) => sum + chunk.length, 0);
    if (bytes > MAX_RECORD_BYTES + 2 * BUFFER_BYTES) {
      throw new TidemarkError(
        'RECORD_TOO_LARGE',
        `The record at ${this.settings.name}, line ${this.firstLine} is longer than the limit of ${MAX_RECORD_BYTES >> 20} MB. End each record with a line break.`,
      );
    }
    if (bytes === 0 || !(this.isAtEnd || chunks.some((chunk) => ends.some((end) => bufferOf(chunk).includes(end)))))
      return false;
    this.split = {
      data: new Uint8Array(Buffer.concat(this.held)),
      head: this.head,
      final: this.isAtEnd,
      firstLine: this.firstLine,
      takenAtMs: Date.now(),
    };
    return true;
  }

  protected splitsOfBatch(): ByteSplit[] {
    return [this.split as ByteSplit];
  }

  protected batchCommitted(consumed: Consumed | undefined): void {
    const { data, final } = this.split as ByteSplit;
    const { bytes, lines } = consumed as Consumed;
    if (bytes > 0) this.head ??= data.slice(0, HEAD_BYTES);
    this.held = final ? [] : [data.slice(bytes)];
    this.firstLine += lines;
  }
}

/** A wanted column past the format's own is the time at which the batch was taken. */
export function byteStreamReader(
  { name, format }: ByteStreamSettings,
  wanted: readonly number[],
): Reader<ByteSplit, Consumed> {
  const decoded = wanted.filter((column) => column < format.fields.length);
  const read = ({ data, head, final, firstLine, takenAtMs }: ByteSplit, reading: Reading<Consumed>): void => {
    const decoder = decoderFor(format, decoded, name);
    const cursor = { data: toScratch(data), at: 0, stop: data.length, final, isLast: true };
    const counter = new LineCounter();
    const linesBefore = (position: number): number => counter.linesBefore(position, (from) => data.subarray(from));
    const stamped = (length: number): ReturnType<typeof take>[] =>
      decoded.length < wanted.length ? [take(vectorOf(TIMESTAMP, [BigInt(takenAtMs) * 1000n]), newInts(length))] : [];
    const hasBegun = decoder.begin(head ? { data: head, at: 0, stop: head.length, final: true } : cursor);
    if (decoder.headerProblem)
      reading.warn('CSV_HEADER_MISMATCH', () => `The header of ${name} ${decoder.headerProblem}`);
    for (let before = -1; hasBegun && before < cursor.at && cursor.at < cursor.stop;) {
      before = cursor.at;
      withScratch(() => {
        const next = decoder.decode(cursor);
        const batch = { ...next.batch, columns: [...next.batch.columns, ...stamped(next.batch.length)] };
        deliver(
          { ...next, batch },
          format,
          decoded,
          reading,
          (row) => `${name}, line ${firstLine + linesBefore(next.records.starts[row])}`,
        );
      });
    }
    reading.report = { bytes: cursor.at, lines: linesBefore(cursor.at) };
  };
  return { read: (split, reading) => withScratch(() => read(split, reading)) };
}
