import { dense } from './dense.ts';
import { grown } from './grow.ts';
import {
  bytesVector,
  float64Vector,
  int32Vector,
  int64Vector,
  type Layout,
  listVector,
  type RecordBatch,
  structVector,
  type Vector,
} from './vector.ts';

const NO_BYTES = new Uint8Array(0);
const NO_INTS = new Int32Array(0);
const NO_DOUBLES = new Float64Array(0);

/** A column that grows by whole vectors, in memory of its own. */
export class ColumnBuffer {
  length = 0;
  private readonly layout: Layout;
  private readonly children: ColumnBuffer[];
  private nulls: Uint8Array | null = null;
  /** Integers, or the offsets of strings and lists. */
  private ints: Int32Array = NO_INTS;
  private doubles: Float64Array = NO_DOUBLES;
  private data: Uint8Array = NO_BYTES;

  /** Takes its layout from `example`, and none of its rows. */
  constructor(example: Vector) {
    this.layout = example.layout;
    const children = example.layout === 'list' ? [example.items] : example.layout === 'struct' ? example.fields : [];
    this.children = children.map((child) => new ColumnBuffer(child));
    if (this.layout === 'bytes' || this.layout === 'list') this.ints = new Int32Array(1);
  }

  get bytes(): number {
    const own = this.ints.byteLength + this.doubles.byteLength + this.data.length + (this.nulls?.length ?? 0);
    return this.children.reduce((bytes, child) => bytes + child.bytes, own);
  }

  append(vector: Vector): void {
    const at = this.length;
    this.length += vector.length;
    if (vector.nulls || this.nulls) this.nulls = grown(this.nulls ?? NO_BYTES, this.length);
    if (vector.nulls) this.nulls?.set(vector.nulls, at);
    if (vector.layout === 'struct') {
      vector.fields.forEach((field, i) => this.children[i].append(field));
    } else if (vector.layout === 'float64') {
      (this.doubles = grown(this.doubles, this.length)).set(vector.values, at);
    } else if (vector.layout === 'int32' || vector.layout === 'int64') {
      const width = vector.layout === 'int64' ? 2 : 1;
      (this.ints = grown(this.ints, width * this.length)).set(vector.values, width * at);
    } else {
      const ranges = dense(vector);
      const offsets = (this.ints = grown(this.ints, this.length + 1));
      const base = offsets[at];
      for (let row = 0; row < ranges.length; row++) offsets[at + row + 1] = base + ranges.ends[row];
      if (ranges.layout === 'list') this.children[0].append(ranges.items);
      else (this.data = grown(this.data, base + ranges.data.length)).set(ranges.data, base);
    }
  }

  /** The rows so far, without a copy. Later appends leave it valid. */
  view(): Vector {
    const { length, ints } = this;
    const nulls = this.nulls && this.nulls.subarray(0, length);
    switch (this.layout) {
      case 'int32':
        return int32Vector(ints.subarray(0, length), nulls);
      case 'int64':
        return int64Vector(ints.subarray(0, 2 * length), nulls);
      case 'float64':
        return float64Vector(this.doubles.subarray(0, length), nulls);
      case 'bytes':
        return bytesVector(this.data, ints.subarray(0, length), ints.subarray(1, length + 1), nulls);
      case 'list':
        return listVector(this.children[0].view(), ints.subarray(0, length), ints.subarray(1, length + 1), nulls);
      case 'struct':
        return structVector(
          length,
          this.children.map((child) => child.view()),
          nulls,
        );
    }
  }
}

/** A `ColumnBuffer` for each column of a batch. */
export class BatchBuffer {
  length = 0;
  private columns: ColumnBuffer[] | undefined;

  append(batch: RecordBatch): void {
    this.columns ??= batch.columns.map((column) => new ColumnBuffer(column));
    this.columns.forEach((column, i) => column.append(batch.columns[i]));
    this.length += batch.length;
  }

  view(): RecordBatch {
    return { length: this.length, columns: this.columns?.map((column) => column.view()) ?? [] };
  }
}

/** One or more vectors of one type, end to end. */
export function concat(vectors: readonly Vector[]): Vector {
  if (vectors.length === 1) return vectors[0];
  const buffer = new ColumnBuffer(vectors[0]);
  for (const vector of vectors) buffer.append(vector);
  return buffer.view();
}
