// How a script's query runs, where the script does not say.
import { quoted, TidemarkError } from '@tidemark/base';
import { checkStreaming, isStreaming, nodesOf, type OutputMode, type Plan } from '@tidemark/planner';
import { OUTPUT_MODES } from '../api/data-stream-writer.ts';
import { FILE_FORMATS } from '../api/writer.ts';
import { asTable, streamsOf } from '../engine/relations.ts';
import type { Settings } from '../settings.ts';
import { AS_SOON_AS_POSSIBLE, type Schedule, scheduleOf } from '../streaming/trigger.ts';

export interface Wishes {
  /** Of the sink. Absent for a bare SELECT. */
  readonly format?: string;
  readonly outputMode?: string;
  readonly trigger?: string;
  readonly checkpoint?: string;
  readonly follow?: boolean;
  readonly drain?: boolean;
  /** Only a stream can. */
  readonly setsRecordsAside?: boolean;
  readonly canDrain: boolean;
}

export interface Manner {
  readonly plan: Plan;
  readonly mode: OutputMode;
  /** Absent for a plan that runs once, as a table. */
  readonly schedule?: Schedule;
}

export function mannerOf(plan: Plan, wishes: Wishes, settings: Settings): Manner {
  if (!isStreaming(plan)) return { plan, mode: 'complete' };
  const manner = streamManner(plan, wishes, settings);
  const { mode, schedule } = manner;
  if (wishes.canDrain || !schedule?.drains) return manner;
  // Run once as a table, a query gives all that a drain would.
  const needsDrain = mode === 'append' && nodesOf(plan).some(({ kind }) => kind === 'aggregate');
  if (canBeTable(plan, wishes) && (needsDrain || wishes.format !== 'memory')) return asTableManner(plan);
  const drains = needsDrain && (wishes.drain ?? schedule.ends !== 'never');
  return { ...manner, schedule: { ...schedule, drains, emitsOnce: false } };
}

const asTableManner = (plan: Plan): Manner => ({ plan: asTable(plan), mode: 'complete' });

const readsToEnd = (plan: Plan, { follow }: Wishes): boolean =>
  !follow && streamsOf(plan).every(({ hasEnd }) => hasEnd);

function canBeTable(plan: Plan, wishes: Wishes): boolean {
  return (
    readsToEnd(plan, wishes) &&
    wishes.checkpoint === undefined &&
    !wishes.setsRecordsAside &&
    streamsOf(plan).every(({ location }) => location !== undefined)
  );
}

function streamManner(plan: Plan, wishes: Wishes, { allowMultiple }: Settings): Manner {
  const timing = timingOf(wishes.trigger);
  const schedule: Schedule = {
    ...(readsToEnd(plan, wishes) && timing.ends === 'never' ? { intervalMs: 0, ends: 'whenCaughtUp' } : timing),
    drains: wishes.drain ?? wishes.checkpoint === undefined,
  };
  const refusalOf = (mode: OutputMode): unknown => {
    try {
      return void checkStreaming(plan, { mode, allowMultiple });
    } catch (error) {
      return error;
    }
  };
  if (wishes.outputMode !== undefined) {
    const mode = OUTPUT_MODES.find((known) => known === wishes.outputMode?.toLowerCase());
    if (!mode)
      throw new TidemarkError(
        'STREAMING_OUTPUT_MODE.INVALID',
        `There is no output mode ${quoted(wishes.outputMode)}. Use append, update or complete.`,
      );
    checkStreaming(plan, { mode, allowMultiple });
    return { plan, mode, schedule };
  }

  // A table stops reading once it has its first rows.
  const wantsFirstRows =
    plan.kind === 'limit' && nodesOf(plan).every(({ kind }) => kind !== 'aggregate' && kind !== 'watermark');
  if (!refusalOf('append') && !(canBeTable(plan, wishes) && wantsFirstRows)) return { plan, mode: 'append', schedule };
  // Files can only be added to, so they take a final result only from a plan that runs once.
  const writesFiles = FILE_FORMATS.includes(wishes.format ?? '');
  const ends = schedule.ends !== 'never';
  const mode = writesFiles
    ? undefined
    : (ends ? (['complete', 'update'] as const) : (['update', 'complete'] as const)).find(
        (candidate) => !refusalOf(candidate),
      );
  if (mode === 'complete' && ends) return { plan, mode, schedule: { ...schedule, drains: true, emitsOnce: true } };
  if (canBeTable(plan, wishes)) return asTableManner(plan);
  if (mode) return { plan, mode, schedule };
  throw refusalOf('append');
}

function timingOf(trigger: string | undefined): Schedule {
  if (trigger === undefined) return AS_SOON_AS_POSSIBLE;
  const name = trigger.toLowerCase();
  return scheduleOf(
    name === 'availablenow' ? { availableNow: true } : name === 'once' ? { once: true } : { processingTime: trigger },
  );
}
