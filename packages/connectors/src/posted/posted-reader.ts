import { readRecords } from '@tidemark/base';
import { toScratch, withScratch } from '@tidemark/columnar';
import { deliver } from '../formats/deliver.ts';
import { decoderFor, type TextFormat } from '../formats/text-format.ts';
import type { Reader, Reading } from '../source.ts';
import { damagedStream, type PostRecord } from './segment.ts';

export interface PostedSettings {
  readonly name: string | undefined;
  readonly format: TextFormat;
}

/** Some whole records of one segment. */
export interface PostSplit {
  readonly file: string;
  readonly from: number;
  readonly to: number;
}

export function postedReader({ name, format }: PostedSettings, wanted: readonly number[]): Reader<PostSplit> {
  const decoder = decoderFor(format, wanted);
  const read = ({ file, from, to }: PostSplit, reading: Reading): void => {
    const records = readRecords<PostRecord>(file, from, to, damagedStream);
    const data = toScratch(Buffer.concat(records.flatMap(({ bodies }) => bodies)));
    const cursor = { data, at: 0, stop: data.length, final: true };
    for (let [before, rows] = [-1, records[0].firstRow]; before < cursor.at && cursor.at < cursor.stop;) {
      before = cursor.at;
      withScratch(() => {
        const decoded = decoder.decode(cursor);
        deliver(decoded, format, wanted, reading, (row) => `stream ${name}, row ${rows + row + 1}`);
        rows += decoded.records.length;
      });
    }
  };
  return { read: (split, reading) => withScratch(() => read(split, reading)) };
}
