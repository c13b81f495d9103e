import { pipeline, Readable } from 'node:stream';
import { TidemarkError } from '@tidemark/base';
import { packingOf, unpackers, utf8MarkLength } from '../formats/encoding.ts';
import { inputFormatOf, type Sample } from '../inference/infer.ts';
import type { SourceProvider, SourceRequest } from '../source.ts';
import { ByteStreamSource } from './byte-stream.ts';

/** A stream's first bytes, and the rest of it. */
export interface SampledStream extends Sample {
  readonly rest: Readable;
}

const SAMPLE_BYTES = 1 << 20;
/** How long to wait for more, once a slow stream has given a few lines. */
const PATIENCE_MS = 1000;

export function sampleStream(name: string, input: Readable): Promise<SampledStream> {
  return new Promise((resolve, reject) => {
    let head = Buffer.alloc(0);
    let timer: NodeJS.Timeout | undefined;
    const finish = (isWhole: boolean): void => {
      clearTimeout(timer);
      input.pause().off('data', add).off('end', end).off('error', reject);
      resolve({ name, head, isWhole, rest: input });
    };
    const end = (): void => finish(true);
    const add = (chunk: Buffer): void => {
      head = Buffer.concat([head, chunk]);
      if (head.length >= SAMPLE_BYTES) finish(false);
      else if (!timer && hasWholeRecord(head)) timer = setTimeout(finish, PATIENCE_MS, false);
    };
    input.on('data', add).on('end', end).on('error', reject);
  });
}

export function streamProvider(sample: SampledStream, request: SourceRequest): SourceProvider {
  const { name, head, isWhole, rest } = sample;
  const refuseParquet = (): never => {
    throw new TidemarkError(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      `Parquet is read from its end, so it cannot come from ${name}. Name the file in quotes.`,
    );
  };
  const {
    fields,
    format = refuseParquet(),
    inference,
  } = inputFormatOf(request, name, {
    place: name,
    samples: () => (head.length > 0 ? [sample] : []),
    parquetFields: refuseParquet,
  });
  const connect = async (): Promise<Readable> => {
    if (taken.has(rest))
      throw new TidemarkError(
        'UNSUPPORTED_STREAMING_OPERATION',
        `Only one query can read ${name}. Save it to a file for the others.`,
      );
    taken.add(rest);
    const packing = packingOf(head, format.encoding);
    const first = head.subarray(utf8MarkLength(head));
    if (!isWhole) rest.unshift(first);
    const bytes = isWhole ? Readable.from([first]) : rest;
    // A failure reaches the source through the last stream, which the pipeline destroys with it.
    return packing ? (pipeline([bytes, ...unpackers(packing)], () => undefined) as unknown as Readable) : bytes;
  };
  const settings = { name, format };
  return {
    description: name,
    fields,
    inference,
    hasEnd: true,
    parses: true,
    reader: { connector: 'bytes', settings },
    open: (context) => new ByteStreamSource(settings, connect, context),
  };
}

const taken = new WeakSet<Readable>();

/** A line of JSON, or two lines of anything else, since the first may be a header. */
function hasWholeRecord(head: Buffer): boolean {
  return head.toString('latin1').split(/\r\n?|\n/, 3).length > (head.at(0) === 0x7b ? 1 : 2);
}
