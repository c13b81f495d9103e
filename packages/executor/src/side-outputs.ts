import {
  newInts,
  type RecordBatch,
  STRING,
  type StructVector,
  take,
  TIMESTAMP,
  vectorOf,
  withScratch,
} from '@tidemark/columnar';
import { type BadRecord, openWriter, type Writer } from '@tidemark/connectors';
import type { JobSpec, SideKind } from './protocol.ts';

/** Where one map task puts the rows that do not go on. Like the sink's, these writers have no effect until the driver commits. */
export class SideOutputs {
  /** By side output. One is opened by its first row. */
  private readonly writers: Writer[] = [];

  constructor(private readonly spec: JobSpec) {}

  takes(kind: SideKind): boolean {
    return this.spec.sideOutputs.some((output) => output.kind === kind);
  }

  addLate({ length, fields }: StructVector, watermarkMs: number): void {
    const watermark = take(vectorOf(TIMESTAMP, [BigInt(watermarkMs) * 1000n]), newInts(length));
    this.write('late', { length, columns: [...fields, watermark] });
  }

  addBad(records: readonly BadRecord[]): void {
    const columnOf = (name: keyof BadRecord): ReturnType<typeof vectorOf> =>
      vectorOf(
        STRING,
        records.map((record) => record[name]),
      );
    withScratch(() =>
      this.write('bad', {
        length: records.length,
        columns: (['record', 'place', 'reason', 'code'] as const).map(columnOf),
      }),
    );
  }

  /** Each writer's part, or undefined where it got no row. */
  async finish(transfer: ArrayBuffer[]): Promise<unknown[]> {
    const written = await Promise.all(Array.from(this.writers, async (writer: Writer | undefined) => writer?.finish()));
    for (const buffer of written.flatMap((each) => each?.transfer ?? [])) transfer.push(buffer);
    return written.map((each) => each?.part);
  }

  private write(kind: SideKind, batch: RecordBatch): void {
    for (const [i, output] of this.spec.sideOutputs.entries())
      if (output.kind === kind) (this.writers[i] ??= openWriter(output.writer, this.spec.queryId)).write(batch);
  }
}
