// The entry of an executor's thread.
import { loadPackage, Pulse, TidemarkError, toPlainError, WriteGate } from '@tidemark/base';
import { ExecutorJob } from './executor-job.ts';
import { beat, beatOn } from './heartbeat.ts';
import type { JobSpec, Reply, Request, ThreadData } from './protocol.ts';

interface Open {
  readonly job: Promise<ExecutorJob>;
  /** Settles when the job's last task has. Tasks of different jobs can take turns while one waits for input. */
  tail: Promise<unknown>;
}

const piscina = loadPackage<typeof import('piscina')>('piscina');
const shared = piscina.workerData as ThreadData;
const gate = new WriteGate(shared.gate);
const pulse = new Pulse(shared.pulse);
beatOn(pulse);
const jobs = new Map<number, Open>();

export default async function handle(request: Request): Promise<unknown> {
  const transfer: ArrayBuffer[] = [];
  const reply: Reply = await enqueue(request, transfer).then(
    (value) => ({ value }),
    (error: unknown) => ({ error: toPlainError(error) }),
  );
  // Piscina moves buffers only for a top-level value that lists them.
  return piscina.move({ [piscina.transferableSymbol]: transfer, [piscina.valueSymbol]: reply } as never);
}

function enqueue({ jobId, name, argument }: Request, transfer: ArrayBuffer[]): Promise<never> {
  if (name === 'ping') return Promise.resolve(pulse.beat() as never);
  if (name === 'open') beat(jobId);
  if (name === 'open')
    jobs.set(jobId, { job: ExecutorJob.open(jobId, argument as JobSpec, gate), tail: Promise.resolve() });
  const open = jobs.get(jobId);
  if (!open) {
    // Piscina replaces a thread that dies, and hands the new one the tasks that were waiting.
    return Promise.reject(new TidemarkError('EXECUTOR_LOST', 'it had no task at the time'));
  }
  if (name === 'close') jobs.delete(jobId);
  const result = open.tail
    .then(() => open.job)
    .then((job): unknown => {
      beat(jobId);
      return name === 'open' ? undefined : job[name](argument as never, transfer);
    });
  open.tail = result.catch(() => undefined);
  return result as Promise<never>;
}
