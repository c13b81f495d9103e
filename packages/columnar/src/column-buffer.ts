import { dense } from './dense.ts';
import {
  copyValues,
  type Memory,
  newBytes,
  dirtyInts,
  NO_BYTES,
  NO_DOUBLES,
  NO_INTS,
  runKernel,
  SCRATCH,
  type Values,
} from '@tidemark/kernels';
import { checkVectorSize } from './vector-size.ts';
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

/** A column that grows by whole vectors. */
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
  constructor(
    example: Vector,
    private readonly memory: Memory,
  ) {
    this.layout = example.layout;
    const children = example.layout === 'list' ? [example.items] : example.layout === 'struct' ? example.fields : [];
    this.children = children.map((child) => new ColumnBuffer(child, memory));
    if (this.layout === 'bytes' || this.layout === 'list') this.ints = new Int32Array(1);
  }

  append(vector: Vector): void {
    const at = this.length;
    this.length += vector.length;
    if (vector.nulls || this.nulls)
      this.nulls = this.put(this.nulls ?? NO_BYTES, at, vector.nulls ?? newBytes(vector.length));
    if (vector.layout === 'struct') {
      vector.fields.forEach((field, i) => this.children[i].append(field));
    } else if (vector.layout === 'float64') {
      this.doubles = this.put(this.doubles, at, vector.values);
    } else if (vector.layout === 'int32' || vector.layout === 'int64') {
      this.ints = this.put(this.ints, vector.layout === 'int64' ? 2 * at : at, vector.values);
    } else {
      const ranges = dense(vector);
      const [base, ends] = [this.ints[at], dirtyInts(vector.length)];
      checkVectorSize(base + (ranges.ends.at(-1) ?? 0));
      runKernel('addToInts', [ranges.ends, ranges.length, base], [ends]);
      this.ints = this.put(this.ints, at + 1, ends);
      if (ranges.layout === 'list') this.children[0].append(ranges.items);
      else this.data = this.put(this.data, base, ranges.data);
    }
  }

  /** Gives its memory back before its region is released. It must not be used again. */
  free(): void {
    for (const array of [this.nulls ?? NO_BYTES, this.ints, this.doubles, this.data]) this.memory.free?.(array);
    for (const child of this.children) child.free();
  }

  private put<T extends Values>(array: T, at: number, values: T): T {
    const target = this.memory.grown(array, at + values.length);
    copyValues(values, target, at * target.BYTES_PER_ELEMENT);
    return target;
  }

  /** The rows so far, without a copy. The next append can move them. */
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

  constructor(private readonly memory: Memory) {}

  append(batch: RecordBatch): void {
    this.columns ??= batch.columns.map((column) => new ColumnBuffer(column, this.memory));
    this.columns.forEach((column, i) => column.append(batch.columns[i]));
    this.length += batch.length;
  }

  /** Empties it. Views of it stay valid until the current scratch scope ends. */
  clear(): void {
    for (const column of this.columns ?? []) column.free();
    this.columns = undefined;
    this.length = 0;
  }

  view(): RecordBatch {
    return { length: this.length, columns: this.columns?.map((column) => column.view()) ?? [] };
  }
}

/** One or more vectors of one type, end to end. */
export function concat(vectors: readonly Vector[]): Vector {
  if (vectors.length === 1) return vectors[0];
  const buffer = new ColumnBuffer(vectors[0], SCRATCH);
  for (const vector of vectors) buffer.append(vector);
  return buffer.view();
}
