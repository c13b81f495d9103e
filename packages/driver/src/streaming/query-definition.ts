import type { Sink } from '@tidemark/connectors';
import type { OutputMode, Plan } from '@tidemark/planner';
import type { Settings } from '../settings.ts';
import type { SideOutput } from './side-outputs.ts';
import type { Schedule } from './trigger.ts';

/** All that `writeStream` has been told, with the session's settings as they were at the start. */
export interface QueryDefinition {
  readonly plan: Plan;
  readonly name: string | null;
  readonly mode: OutputMode;
  readonly schedule: Schedule;
  readonly checkpointLocation: string | undefined;
  readonly sink: Sink;
  readonly sideOutputs: readonly SideOutput[];
  readonly settings: Settings;
}
