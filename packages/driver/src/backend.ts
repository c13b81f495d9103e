// Where plans run: on this machine's threads, or on a Spark cluster. The API knows only these interfaces.
import type { Warning } from '@tidemark/base';
import type { Inference, Sink, SinkRequest, SourceProvider, SourceRequest } from '@tidemark/connectors';
import type { Outline, OutputMode, Plan } from '@tidemark/planner';
import type { Settings } from './settings.ts';
import type { StreamingQueryProgress } from './streaming/progress.ts';
import type { SideOutput } from './streaming/side-outputs.ts';
import type { Schedule } from './streaming/trigger.ts';

export type Print = (text: string) => void;

export interface Backend {
  /** Names the session to the server, where there is one. */
  readonly sessionId: string;
  /** Whether a stream can close all of its windows at its end. */
  readonly canDrain: boolean;
  /** Whether a setting that this engine does not know has an effect all the same. */
  passesOn(key: string): boolean;
  /** What an earlier run on a checkpoint has inferred, by a source's description. */
  inferencesIn(checkpoint: string): (readonly [string, Inference])[];
  /** Checks a source, whose format is known to exist. */
  source(request: SourceRequest): SourceProvider;
  /** Runs a frame that is no stream, into a format or into a sink of the program's own. */
  run(plan: Plan, target: SinkRequest | Sink, settings: Settings): Promise<void>;
  /** Throws for a query that cannot run here. */
  prepare(request: QueryRequest): Run;
  /** The queries that an earlier client has left running, other than these. */
  attach(known: readonly Run[], settings: Settings): Promise<Run[]>;
  /** Prints before it returns, if it can. */
  explain(plan: Plan, settings: Settings, print: Print): Promise<void>;
  close(): Promise<void>;
}

/** All that `writeStream` has been told, with the session's settings as they were at the start. */
export interface QueryRequest {
  readonly plan: Plan;
  readonly name: string | null;
  readonly mode: OutputMode;
  readonly schedule: Schedule;
  readonly target: SinkRequest;
  /** Takes the place of the target's format, where rows come to the program. */
  readonly sink: Sink | undefined;
  readonly sideCallbacks: readonly SideOutput[];
  readonly settings: Settings;
}

export interface StreamingQueryStatus {
  readonly message: string;
  readonly isDataAvailable: boolean;
  readonly isTriggerActive: boolean;
}

/**
 * - `now` gives up a batch that has not reached its sink, and `afterBatch` finishes it.
 * - `drain` takes the input that is there, and closes every window.
 * - `detach` leaves the query running, if it can outlive the process.
 */
export type Stop = 'now' | 'afterBatch' | 'drain' | 'detach';

/** One run of a query, from its start to its end. */
export interface Run {
  readonly id: string;
  readonly runId: string;
  readonly name: string | null;
  readonly isActive: boolean;
  readonly status: StreamingQueryStatus;
  readonly recentProgress: readonly StreamingQueryProgress[];
  readonly exception: Error | null;
  /** Resolves once everything is closed, however the query ended. */
  readonly ended: Promise<void>;
  /** Absent for a query that another client started. */
  readonly request: QueryRequest | undefined;
  readonly outline: Outline | undefined;
  /** What a memory sink fills. */
  readonly table: SourceProvider | undefined;
  /** Resolves once the query runs. `onStarted` is called before any listener hears of it. */
  start(onStarted: () => void): Promise<void>;
  requestStop(how: Stop): void;
  processAllAvailable(): Promise<void>;
  /** Notes that someone will hear of a failure while they wait. One that nobody hears of is given as a warning. */
  watching<T>(wait: Promise<T>): Promise<T>;
  warn(warning: Warning): void;
  explain(print: Print): Promise<void>;
  stateOf(operatorId: number | undefined): SourceProvider;
}
