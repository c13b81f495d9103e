// The decoders read UTF-8. This is how other text gets there.
import { isUtf8 } from 'node:buffer';
import zlib from 'node:zlib';
import { loadPackage, TidemarkError } from '@tidemark/base';
import {
  BINARY,
  bufferOf,
  type BytesVector,
  type Decoded,
  dense,
  type RecordDecoder,
  valuesOf,
  vectorOf,
} from '@tidemark/columnar';
import type { Options } from '../options.ts';

/** What stands between some bytes and UTF-8 text. */
export interface Packing {
  readonly isGzip: boolean;
  readonly encoding: string | undefined;
}

const iconv = (): typeof import('iconv-lite') => loadPackage('iconv-lite');

export function encodingOption(options: Options): string | undefined {
  const isUtf8Name = (name: string): boolean => /^(utf-?8|(us-)?ascii)$/i.test(name);
  const name = options.parsed('encoding', "a code page such as 'windows-1251' or 'Shift_JIS'", (text) =>
    isUtf8Name(text) || iconv().encodingExists(text) ? text : undefined,
  );
  return name === undefined || isUtf8Name(name) ? undefined : name;
}

export function refuseEncoding(format: { readonly encoding?: string } | undefined, source: string): void {
  if (format?.encoding)
    throw new TidemarkError(
      'INVALID_OPTION_VALUE',
      `${source} can be read only as UTF-8. Leave the option encoding out.`,
    );
}

/** The length of UTF-8's byte-order mark, or 0 where there is none. */
export const utf8MarkLength = (head: Buffer): number => (head.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);

export const isGzipped = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** As much as the start of some gzip data holds. Damage is left for the reader to find. */
function gunzipHead(head: Uint8Array): Buffer {
  try {
    return zlib.gunzipSync(head, { finishFlush: zlib.constants.Z_SYNC_FLUSH });
  } catch {
    return Buffer.alloc(0);
  }
}

/** Undefined for plain UTF-8. A byte-order mark, or the zeros of UTF-16, win over the encoding that was given. */
export function packingOf(head: Uint8Array, given: string | undefined): Packing | undefined {
  const isGzip = isGzipped(head);
  const text = isGzip ? gunzipHead(head) : bufferOf(head);
  const start = text.toString('hex', 0, 8);
  const signs = {
    'utf-32le': /^fffe0000/,
    'utf-16le': /^(fffe|((?!00)..00){4})/,
    'utf-16be': /^(feff|(00(?!00)..){4})/,
  };
  const encoding =
    utf8MarkLength(text) > 0 ? undefined : (Object.entries(signs).find(([, sign]) => sign.test(start))?.[0] ?? given);
  return isGzip || encoding ? { isGzip, encoding } : undefined;
}

export function unpackers({ isGzip, encoding }: Packing): NodeJS.ReadWriteStream[] {
  return [
    ...(isGzip ? [zlib.createGunzip({ chunkSize: 256 << 10 })] : []),
    ...(encoding ? [iconv().decodeStream(encoding), iconv().encodeStream('utf8')] : []),
  ];
}

/** The start of some input as UTF-8, or else in a code page that is still unknown, with no byte-order mark. */
export function unpackHead(head: Uint8Array, given: string | undefined): Buffer {
  const { isGzip, encoding } = packingOf(head, given) ?? {};
  const bytes = isGzip ? gunzipHead(head) : bufferOf(head);
  return encoding ? Buffer.from(iconv().decode(bytes, encoding)) : bytes.subarray(utf8MarkLength(bytes));
}

export function refuseBinary(head: Buffer, place: string): void {
  if (/^(504b0304|d0cf11e0|28b52ffd|fd377a58|50415231|25504446)/.test(head.toString('hex', 0, 4)))
    throw new TidemarkError(
      'FAILED_READ_FILE.UNSUPPORTED_ENCODING',
      `${place} is no text, but a workbook, an archive, a PDF or Parquet. Save it as CSV or JSON, or read it in its own format.`,
    );
}

/** Undefined where it cannot be Windows-1252: Western text has no long runs of accented letters, and none that spell UTF-8. */
export function asWesternText(bytes: Buffer): string | undefined {
  if (/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/.test(bytes.toString('latin1'))) return undefined;
  const text = iconv().decode(bytes, 'windows-1252');
  return /\ufffd|[^\0-\x7f]{4}/.test(text) ? undefined : text;
}

export const looseText = (bytes: Buffer): string =>
  (isUtf8(bytes) ? undefined : asWesternText(bytes)) ?? bytes.toString();

export function rowsNotUtf8(records: BytesVector): number[] {
  const { data, starts, ends, length } = records;
  // Only line ends lie between the records of a file. Between messages there are binary headers to leave out.
  if (length === 0 || isUtf8(data.subarray(starts[0], ends[length - 1])) || isUtf8(dense(records).data)) return [];
  return Array.from({ length }, (_, row) => row).filter((row) => !isUtf8(data.subarray(starts[row], ends[row])));
}

/** Goes record by record, since the first accent of a file can come long after any sample. */
export function orWindows1252(decoder: RecordDecoder): RecordDecoder {
  const mended = (decoded: Decoded): Decoded => {
    const rows = rowsNotUtf8(decoded.records);
    if (rows.length === 0) return decoded;
    const records = valuesOf(decoded.records, BINARY) as Uint8Array[];
    const recoded = new Set<number>();
    for (const row of rows) {
      const text = asWesternText(bufferOf(records[row]));
      if (text === undefined) continue;
      records[row] = Buffer.from(text);
      recoded.add(row);
    }
    const { batch, problems } = decoder.decodeValues(vectorOf(BINARY, records) as BytesVector);
    return { ...decoded, batch, problems, recoded };
  };
  return {
    get headerProblem() {
      return decoder.headerProblem;
    },
    begin: (cursor) => decoder.begin(cursor),
    guessStart: (data) => decoder.guessStart(data),
    decode: (cursor) => mended(decoder.decode(cursor)),
    decodeValues: (values) => mended(decoder.decodeValues(values)),
  };
}
