import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { reasonOf, TidemarkError } from '@tidemark/base';
import { type Field, formatValue, type RecordBatch, TimeZone, type Value, valueReader } from '@tidemark/columnar';
import { partitionFolder } from '../files/partition-folders.ts';
import { encoderFor, type OutputFormat, type RecordEncoder } from '../formats/record-encoder.ts';
import { TextContent } from '../formats/text-content.ts';
import { type ParquetCodec, ParquetContent } from '../parquet/parquet-writer.ts';
import type { Writer, Written } from '../sink.ts';
import { stagingFolder } from './manifest.ts';

export interface FileWriterSettings {
  readonly output: string;
  readonly fields: readonly Field[];
  /** The positions of the columns that name folders. The others go into the files. */
  readonly partitionBy: readonly number[];
  readonly timeZone: string;
  /** Absent for Parquet. */
  readonly format: OutputFormat | undefined;
  readonly compression: ParquetCodec;
}

export interface StagedFile {
  readonly name: string;
  /** Where it belongs, within the output folder. */
  readonly folder: string;
}

type Content = TextContent | ParquetContent;

/** A task with more rows than this, such as one for a large gzip file, writes several files to a folder. */
const MAX_HELD_ROWS = 1 << 18;

/** Writes a task's rows into hidden files, one for each partition folder. */
export class FileWriter implements Writer<StagedFile[]> {
  private readonly contents = new Map<string, Content>();
  private readonly encoder: RecordEncoder | undefined;
  private readonly staged: StagedFile[] = [];
  private heldRows = 0;

  constructor(
    private readonly settings: FileWriterSettings,
    private readonly writerId: string,
  ) {
    this.encoder = settings.format && encoderFor(settings.format);
  }

  write({ length, columns }: RecordBatch): void {
    const { fields, partitionBy, timeZone } = this.settings;
    const zone = TimeZone.of(timeZone);
    const readers = fields.map(({ type }, i) => valueReader(columns[i], type));
    const stored = readers.filter((_, i) => !partitionBy.includes(i));
    const folderOf = (column: number, value: Value): string =>
      partitionFolder(fields[column].name, value === null ? null : formatValue(value, fields[column].type, zone));
    for (let row = 0; row < length; row++) {
      const folder =
        partitionBy.length === 0 ? '' : partitionBy.map((column) => folderOf(column, readers[column](row))).join('/');
      this.contentOf(folder).add(stored.map((read) => read(row)));
    }
    if ((this.heldRows += length) >= MAX_HELD_ROWS) this.flush();
  }

  finish(): Written<StagedFile[]> {
    this.flush();
    return { part: this.staged };
  }

  private flush(): void {
    const { output } = this.settings;
    for (const [folder, content] of this.contents) {
      const [name, bytes] = [`.${randomUUID()}.tmp`, content.bytes()];
      try {
        // A folder whose name is too long must fail now. After the manifest, it would fail at every restart.
        fs.mkdirSync(path.join(output, folder), { recursive: true });
        fs.writeFileSync(path.join(stagingFolder(output, this.writerId), name), bytes, { flush: true });
      } catch (error) {
        throw new TidemarkError(
          'TASK_WRITE_FAILED',
          `Cannot write to ${output}: ${reasonOf(error)}. Check its free space and permissions, and the values of any partitionBy columns.`,
          { cause: error },
        );
      }
      this.staged.push({ name, folder });
    }
    this.contents.clear();
    this.heldRows = 0;
  }

  private contentOf(folder: string): Content {
    let content = this.contents.get(folder);
    if (content) return content;
    const { fields, partitionBy, compression } = this.settings;
    content = this.encoder
      ? new TextContent(this.encoder, compression === 'gzip')
      : new ParquetContent(
          fields.filter((_, i) => !partitionBy.includes(i)),
          compression,
        );
    this.contents.set(folder, content);
    return content;
  }
}
