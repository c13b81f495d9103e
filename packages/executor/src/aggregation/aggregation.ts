import {
  decodeKeys,
  encodeKeys,
  type Int64Vector,
  type Keys,
  newBytes,
  newInts,
  type RecordBatch,
  Region,
  type StructVector,
  structVector,
  type Vector,
  withNulls,
} from '@tidemark/columnar';
import {
  type AggregateBinding,
  firstOpenStart,
  nullWhereMissed,
  paneStarts,
  shifted,
  type UserAggregate,
  type WindowGrid,
} from '@tidemark/functions';
import { type AggregateOperator, bindAggregate } from '@tidemark/planner';
import { instantsOf } from '../event-times.ts';
import type { BatchInfo } from '../protocol.ts';
import type { TableKind } from '../state/keyed-table.ts';
import type { UserFunctions } from '../user-functions.ts';
import { Accumulators } from './accumulators.ts';
import { GroupTable } from './group-table.ts';
import { KeyIndex } from './key-index.ts';
import { Lifetimes } from './lifetimes.ts';
import { OpenGroups } from './open-groups.ts';
import { SessionIndex } from './session-index.ts';

/** The words of a timestamp at the start of a key. */
const TIME_WORDS = 2;

/**
 * What one aggregate operator means by a group, shared by its partial and final halves.
 *
 * A group's *identity* is its encoded key, which for a window starts with the window's or pane's start. A session's
 * key leaves the time out, and its start and end are two more columns.
 */
export class Aggregation implements TableKind {
  readonly replaysInput = true;
  /** Set where windows overlap, so that rows are aggregated by pane first. */
  readonly slidingGrid: WindowGrid | undefined;
  private readonly bindings: readonly AggregateBinding[];

  constructor(
    readonly operator: AggregateOperator,
    userFunctions: UserFunctions,
  ) {
    const { time } = operator;
    this.slidingGrid = time.kind === 'window' && time.grid.slide < time.grid.length ? time.grid : undefined;
    this.bindings = operator.aggregates.map(({ call, missedRows }) => {
      const binding = bindAggregate(call, call.udf && (userFunctions(call.udf) as UserAggregate));
      return missedRows ? nullWhereMissed(binding) : binding;
    });
  }

  /** All panes and windows of one key must meet in one partition. */
  get wordsOutsideHash(): number {
    return this.slidingGrid ? TIME_WORDS : 0;
  }

  /** How many columns an identity has. */
  get identityWidth(): number {
    return this.operator.time.kind === 'session' ? 3 : 1;
  }

  get emitsAll(): boolean {
    return this.operator.mode === 'complete';
  }

  newState(): OpenGroups {
    return new OpenGroups(this);
  }

  closingMs({ evictMs, drains }: BatchInfo): number {
    return !this.operator.evicts ? -Infinity : drains ? Infinity : evictMs;
  }

  /** Takes groups that lack the added aggregates, and gives each of those an empty state. */
  withAdded({ length, columns }: RecordBatch, isAdded: readonly boolean[]): RecordBatch {
    const states = columns.slice(this.identityWidth);
    const emptyState = (i: number): Vector => {
      const accumulator = this.bindings[i].accumulator(region, this.inOrder);
      accumulator.reserve(1);
      const state = accumulator.state(newInts(length));
      return this.operator.aggregates[i].missedRows ? withNulls(state, newBytes(length).fill(1)) : state;
    };
    const region = new Region();
    const all = isAdded.map((added, i) => (added ? emptyState(i) : (states.shift() as Vector)));
    region.release();
    return { length, columns: [...columns.slice(0, this.identityWidth), ...all] };
  }

  /** Only the table that holds a stream's state needs to know when its groups close. */
  newTable(role: 'state' | 'temporary'): GroupTable {
    const { time, aggregates } = this.operator;
    const region = new Region();
    const lifetimes = new Lifetimes(region);
    const closes = role === 'state' && time.kind !== 'none';
    const index =
      time.kind === 'session'
        ? new SessionIndex(region, lifetimes)
        : new KeyIndex(region, lifetimes, closes ? (keys) => this.endsOf(keys) : undefined);
    return new GroupTable(region, index, lifetimes, new Accumulators(aggregates, this.bindings, region, this.inOrder));
  }

  /** The least time that is not late, to be compared with `instantsOf` the first column. */
  firstTimely(lateMs: number): bigint {
    const { time } = this.operator;
    const watermark = BigInt(lateMs) * 1000n;
    return time.kind === 'window' ? firstOpenStart(watermark, time.grid) : watermark + 1n;
  }

  /** The operator's input, with its keys turned into an identity. */
  identified({ length, columns }: RecordBatch): RecordBatch {
    const { time, keyTypes } = this.operator;
    const [first, ...others] = columns.slice(0, keyTypes.length);
    const args = columns.slice(keyTypes.length);
    if (time.kind === 'session')
      return { length, columns: [encodeKeys(others, length), ...(first as StructVector).fields, ...args] };
    const keys =
      time.kind === 'window'
        ? [paneStarts(first as Int64Vector, time.grid), ...others]
        : columns.slice(0, keyTypes.length);
    return { length, columns: [encodeKeys(keys, length), ...args] };
  }

  /** The key columns of the output. */
  keysOf([keys, ...interval]: readonly Vector[]): Vector[] {
    const { time, keyTypes } = this.operator;
    if (time.kind === 'session')
      return [structVector(keys.length, interval), ...decodeKeys(keys as Keys, keyTypes.slice(1))];
    const columns = decodeKeys(keys as Keys, keyTypes);
    if (time.kind === 'window')
      columns[0] = structVector(keys.length, [columns[0], shifted(columns[0] as Int64Vector, time.grid.length)]);
    return columns;
  }

  private get inOrder(): boolean {
    return !this.slidingGrid && this.operator.time.kind !== 'session';
  }

  private endsOf(keys: Keys): Int64Vector {
    const { time, keyTypes } = this.operator;
    const instants = instantsOf(decodeKeys(keys, keyTypes.slice(0, 1))[0]);
    return time.kind === 'window' ? shifted(instants, time.grid.length) : instants;
  }
}
