import { AsyncLocalStorage } from 'node:async_hooks';

const scope = new AsyncLocalStorage<{ runId: string | undefined }>();
let running = 0;

/** Runs a user's callback so that calls from inside it can be told: a query cannot wait for the batch that is calling it. */
export async function asCallbackOf(runId: string, callback: () => unknown): Promise<void> {
  const current = { runId: runId as string | undefined };
  running++;
  try {
    await scope.run(current, callback);
  } finally {
    current.runId = undefined;
    // Tracking slows every promise of the host program, so it is on only while it is needed.
    if (--running === 0) scope.disable();
  }
}

export function isCallbackOf(runId: string): boolean {
  return scope.getStore()?.runId === runId;
}
