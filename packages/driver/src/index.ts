// What the command and the server need beyond the public API. None of it is exported to users.
export * from './public.ts';
export { type Outline, parseScript, type WrittenStatement } from '@tidemark/planner';
export { OUTPUT_MODES } from './api/data-stream-writer.ts';
export { Session } from './api/session.ts';
export { StreamingQuery } from './api/streaming-query.ts';
export type { Run, Stop } from './backend.ts';
export { type CheckpointSummary, summarizeCheckpoint, verifyCheckpoint } from './checkpoint/inspect.ts';
export type { Advance } from './engine/batch-run.ts';
export {
  explainScript,
  type HostedStatement,
  type Output,
  planScript,
  planStatements,
  sinkFolder,
} from './script/plan-script.ts';
export { startScript } from './script/start-script.ts';
export type { SessionState } from './session-state.ts';
export { resolvesWithin } from './streaming/alarm.ts';
export type { BatchCopy, Observer } from './streaming/events.ts';
export { type Trial, tune, type Tuning } from './tune/tune.ts';
