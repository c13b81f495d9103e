// What the command needs beyond the public API. None of it is exported to users.
export * from './public.ts';
export { Session } from './api/session.ts';
export { type CheckpointSummary, summarizeCheckpoint, verifyCheckpoint } from './checkpoint/inspect.ts';
export type { Advance } from './engine/batch-run.ts';
export { explainScript, planScript } from './script/plan-script.ts';
export { type Trial, tune, type Tuning } from './tune/tune.ts';
