import {
  type Field,
  jsonEncoder,
  type RecordBatch,
  structOf,
  TimeZone,
  type Value,
  valueReader,
} from '@tidemark/columnar';
import type { CopyRequest } from './protocol.ts';

/** The first of a task's output rows as JSON, for those who watch a query. */
export class ResultCopy {
  private readonly encode: (row: Value) => string;
  private readonly lines: string[] = [];
  private room: number;

  constructor(
    private readonly fields: readonly Field[],
    { characters, timeZone }: CopyRequest,
  ) {
    this.encode = jsonEncoder(structOf(fields), { zone: TimeZone.of(timeZone) }, false);
    this.room = characters;
  }

  add({ length, columns }: RecordBatch): void {
    if (this.room <= 0) return;
    const readers = columns.map((column, i) => valueReader(column, this.fields[i].type));
    for (let row = 0; row < length && this.room > 0; row++) {
      const line = `${this.encode(readers.map((read) => read(row)))}\n`;
      this.lines.push(line);
      this.room -= line.length;
    }
  }

  get text(): string {
    return this.lines.join('');
  }
}
