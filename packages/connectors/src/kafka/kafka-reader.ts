import { setImmediate } from 'node:timers/promises';
import { TransientError } from '@tidemark/base';
import { getNumber, isNull, type RecordDecoder, slice, textReader, VECTOR_ROWS, withScratch } from '@tidemark/columnar';
import { deliver } from '../formats/deliver.ts';
import { decoderFor, type TextFormat } from '../formats/text-format.ts';
import type { Reader, Reading } from '../source.ts';
import type { ConnectionSettings } from './connection-settings.ts';
import { dataLoss } from './data-loss.ts';
import type { Fetched } from './fetch-response.ts';
import { EARLIEST, KafkaClient } from './kafka-client.ts';
import { keyOf } from './offset-ranges.ts';
import { batchesOf, type KafkaBatch } from './record-batches.ts';
import { type OffsetRange, RecordVectors } from './record-vectors.ts';

export interface KafkaReaderSettings {
  readonly connection: ConnectionSettings;
  readonly readCommitted: boolean;
  readonly failOnDataLoss: boolean;
  /** How to decode each value into columns. Without it, rows have Kafka's own columns. */
  readonly format: TextFormat | undefined;
}

const MIN_FETCH_BYTES = 64 << 10;
const MAX_FETCH_BYTES = 4 << 20;
/** Batches are decoded together until they have a vector's rows, or this many bytes. */
const GROUP_BYTES = 256 << 10;

/** Fetches exact ranges of offsets. It joins no group and commits nothing. */
export class KafkaReader implements Reader<readonly OffsetRange[]> {
  private readonly client: KafkaClient;
  private readonly decoder: RecordDecoder | undefined;
  /** From the last response. A fetch has no end offset, so this keeps it from running far past the range. */
  private bytesPerOffset = 256;

  constructor(
    private readonly settings: KafkaReaderSettings,
    private readonly wanted: readonly number[],
  ) {
    this.client = new KafkaClient(settings.connection);
    this.decoder = settings.format && decoderFor(settings.format, wanted);
  }

  async read(split: readonly OffsetRange[], reading: Reading): Promise<void> {
    for (const range of split) {
      let coming: Promise<Fetched> | undefined;
      for (let from = range.from; from < range.to;) {
        const fetched = await (coming ?? this.fetch(range, from));
        const { batches, next } = fetched.isOutOfRange
          ? { batches: [], next: await this.afterLoss(range, from, reading) }
          : batchesOf(fetched, range, from, range.to);
        if (next === from)
          throw new TransientError(
            'KAFKA_UNAVAILABLE',
            `The leader of topic ${range.topic}, partition ${range.partition} does not have offset ${from} yet.`,
          );
        this.bytesPerOffset = fetched.records.length / (next - from);
        // The broker works on the next response while this one is decoded. The request needs a turn to be sent.
        coming = next < range.to ? this.fetch(range, next) : undefined;
        coming?.catch(() => undefined);
        if (coming) await setImmediate();
        this.decode(batches, { ...range, from }, reading);
        from = next;
      }
    }
  }

  close(): Promise<void> {
    return this.client.close();
  }

  private fetch(range: OffsetRange, offset: number): Promise<Fetched> {
    const maxBytes = Math.ceil(
      Math.min(MAX_FETCH_BYTES, MIN_FETCH_BYTES + (range.to - offset) * Math.min(this.bytesPerOffset, MAX_FETCH_BYTES)),
    );
    return this.client.fetch({ ...range, offset }, maxBytes, this.settings.readCommitted);
  }

  private async afterLoss(range: OffsetRange, from: number, reading: Reading): Promise<number> {
    const [{ offset: earliest }] = await this.client.offsetsAt([{ ...range, timestamp: EARLIEST }], false);
    const next = earliest > from ? Math.min(earliest, range.to) : range.to;
    const { code, message } = dataLoss(range, `offsets ${from} to ${next - 1} are gone`, this.settings.failOnDataLoss);
    reading.warn(code, () => message);
    return next;
  }

  private decode(batches: readonly KafkaBatch[], range: OffsetRange, reading: Reading): void {
    let group: [KafkaBatch, Uint8Array][] = [];
    let [rows, bytes] = [0, 0];
    for (const [i, batch] of batches.entries()) {
      const records = batch.records();
      group.push([batch, records]);
      [rows, bytes] = [rows + batch.count, bytes + records.length];
      if (i + 1 < batches.length && rows + batches[i + 1].count <= VECTOR_ROWS && bytes < GROUP_BYTES) continue;
      withScratch(() => this.push(new RecordVectors(group, range), range, reading));
      [group, rows, bytes] = [[], 0, 0];
    }
  }

  private push(records: RecordVectors, { topic, partition }: OffsetRange, reading: Reading): void {
    const { format } = this.settings;
    reading.lane = keyOf({ topic, partition });
    const columns = format ? [] : this.wanted.map((position) => records.column(position));
    for (let from = 0; from < records.length; from += VECTOR_ROWS) {
      const to = Math.min(from + VECTOR_ROWS, records.length);
      const placeOf = (row: number): string =>
        `topic ${topic}, partition ${partition}, offset ${getNumber(records.offsets.values, from + row)}`;
      const textOf = (row: number): string | null =>
        isNull(records.values, from + row) ? null : textReader(records.values)(from + row);
      withScratch(() => {
        if (format && this.decoder)
          deliver(this.decoder.decodeValues(slice(records.values, from, to)), format, this.wanted, reading, placeOf);
        else
          reading.push(
            { length: to - from, columns: columns.map((column) => slice(column, from, to)) },
            { placeOf, textOf },
          );
      });
    }
  }
}
