// What the executors run. A plan is cut into stages at each exchange:
//
//   stage 0:  scan 0 -> filter -> watermark -> project  =>  aggregate
//   stage 1:  stage 0 -> project                        =>  output
//
// Each feed's steps run on whichever executor holds the rows. The operator at the end of a stage runs half there and
// half on the owner of each partition. A union is a stage with several feeds.
import type { DataType, Field } from '@tidemark/columnar';
import type { WindowGrid } from '@tidemark/functions';
import type { OutputMode } from '../analysis/check-streaming.ts';
import type { WatermarkRule } from '../analysis/watermark-options.ts';
import type { AggregateExpression, Attribute, CallExpression, Expression, Named } from '../expression.ts';
import type { JoinType, Plan, Relation } from '../logical-plan.ts';

export type Step = { readonly output: readonly Attribute[] } & (
  | { readonly kind: 'project'; readonly expressions: readonly Expression[] }
  | { readonly kind: 'filter'; readonly condition: Expression }
  | {
      readonly kind: 'watermark';
      readonly watermark: number;
      readonly rule: WatermarkRule;
      readonly eventTime: Attribute;
    }
  | { readonly kind: 'generate'; readonly generated: Named<CallExpression> }
  | JoinStep
);

/** Looks each row up in a table that every executor holds. The table's columns are its keys, then `columns`. */
export interface JoinStep {
  readonly kind: 'join';
  readonly type: JoinType;
  readonly table: number;
  readonly keys: readonly Expression[];
  readonly columns: readonly Attribute[];
  /** What a pair with equal keys must meet as well. */
  readonly conditions: readonly Expression[];
}

export interface Feed {
  readonly from: 'scan' | 'stage';
  readonly index: number;
  /** The columns that the scan or stage gives. */
  readonly columns: readonly Attribute[];
  readonly steps: readonly Step[];
}

/** How the first key of an aggregation stands for time. */
export type TimeKey =
  /** A timestamp in the input, and a window of the grid in the output. */
  | { readonly kind: 'window'; readonly grid: WindowGrid }
  /** A struct of start and end. Those of one key merge where they touch. */
  | { readonly kind: 'session' }
  /** A timestamp, or a struct of start and end, that is grouped by as it is. */
  | { readonly kind: 'plain' }
  | { readonly kind: 'none' };

/** What a stored state means. A checkpoint is resumed only by a query whose signatures fit it, and stores them. */
export interface StateSignature {
  /** The kind of operator, in words. */
  readonly kind: string;
  readonly keys: readonly string[];
  readonly aggregates: readonly string[];
}

export interface StateIdentity {
  readonly operatorId: number;
  readonly signature: StateSignature;
  /** The keys as the user wrote them, then the aggregates, each with its position among the operator's own. */
  readonly columns: readonly (Field & { readonly position: number })[];
}

interface HandsOverLateRows {
  /** Set where its input has one more column at the end: a struct of these, to hand over for each late row. */
  readonly lateFields?: readonly Field[];
}

export interface PlannedAggregate {
  readonly call: AggregateExpression;
  /** The positions of the call's arguments among the columns after the keys. */
  readonly inputs: readonly number[];
  /** Set for good on one that was added to a checkpoint with open windows. */
  readonly missedRows?: boolean;
}

/** Its input is its keys, then the arguments of its aggregates. Its output is its keys, then their values. */
export interface AggregateOperator extends HandsOverLateRows {
  readonly kind: 'aggregate';
  readonly keyTypes: readonly DataType[];
  readonly time: TimeKey;
  readonly aggregates: readonly PlannedAggregate[];
  /** A frame that is no stream is one batch in complete mode. */
  readonly mode: OutputMode;
  /** Whether the watermark closes its groups, and whether it drops late rows. */
  readonly evicts: boolean;
  readonly dropsLateRows: boolean;
  readonly state?: StateIdentity;
}

/** Brings all rows to one partition, to sort or limit them. Its input is its output, then the sort keys. */
export interface GatherOperator {
  readonly kind: 'gather';
  readonly orders: readonly { readonly type: DataType; readonly descending: boolean; readonly nullsFirst: boolean }[];
  readonly limit: number;
  /** Set where the limit counts the rows of all batches together. */
  readonly state?: StateIdentity;
}

/** Lets the first row of each key through. Its input is its keys, the event time if there is one, then its output. */
export interface DeduplicateOperator extends HandsOverLateRows {
  readonly kind: 'deduplicate';
  readonly keyTypes: readonly DataType[];
  readonly hasEventTime: boolean;
  /** How long after its event time a key is forgotten. Without it, none ever is. */
  readonly keepMs?: number;
  readonly state?: StateIdentity;
}

export type Operator = AggregateOperator | GatherOperator | DeduplicateOperator;

export interface Stage {
  readonly feeds: readonly Feed[];
  readonly operator: Operator | { readonly kind: 'output' };
  readonly partitions: number;
}

export interface PhysicalPlan {
  readonly scans: readonly { readonly relation: Relation; readonly wanted: readonly number[] }[];
  /** The second inputs of joins. Each is run by itself first. */
  readonly tables: readonly Plan[];
  /** Each after those that feed it. The last is the output. */
  readonly stages: readonly Stage[];
  /** Each with the scans whose rows reach it. */
  readonly watermarks: readonly (WatermarkRule & { readonly scans: readonly number[] })[];
  readonly output: readonly Field[];
}
