// The entry of an executor's thread.
import { loadPackage, TidemarkError, toPlainError, WriteGate } from '@tidemark/base';
import { ExecutorJob } from './executor-job.ts';
import type { JobSpec, Reply, Request } from './protocol.ts';

interface Open {
  readonly job: Promise<ExecutorJob>;
  /** Settles when the job's last task has. Tasks of different jobs can take turns while one waits for input. */
  tail: Promise<unknown>;
}

const { move, transferableSymbol, valueSymbol, workerData } = loadPackage<typeof import('piscina')>('piscina');
const gate = new WriteGate(workerData as Int32Array);
const jobs = new Map<number, Open>();

export default async function handle(request: Request): Promise<unknown> {
  const transfer: ArrayBuffer[] = [];
  const reply: Reply = await enqueue(request, transfer).then(
    (value) => ({ value }),
    (error: unknown) => ({ error: toPlainError(error) }),
  );
  // Piscina moves buffers only for a top-level value that lists them.
  return move({ [transferableSymbol]: transfer, [valueSymbol]: reply } as never);
}

function enqueue({ jobId, name, argument }: Request, transfer: ArrayBuffer[]): Promise<never> {
  if (name === 'open') jobs.set(jobId, { job: ExecutorJob.open(argument as JobSpec, gate), tail: Promise.resolve() });
  const open = jobs.get(jobId);
  if (!open) {
    // Piscina replaces a thread that dies, and hands the new one the tasks that were waiting.
    return Promise.reject(
      new TidemarkError(
        'EXECUTOR_LOST',
        'An executor thread ended, and its state in memory with it. Start the query again: it resumes from its checkpoint.',
      ),
    );
  }
  if (name === 'close') jobs.delete(jobId);
  const result = open.tail
    .then(() => open.job)
    .then((job): unknown => (name === 'open' ? undefined : job[name](argument as never, transfer)));
  open.tail = result.catch(() => undefined);
  return result as Promise<never>;
}
