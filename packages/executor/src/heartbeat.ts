import type { Pulse } from '@tidemark/base';

let pulse: Pulse | undefined;

export function beatOn(threadsPulse: Pulse): void {
  pulse = threadsPulse;
}

/** Long work calls this now and then, so that the driver does not take the thread for hung. Work that has waited names its job. */
export function beat(jobId?: number): void {
  if (pulse && jobId !== undefined) pulse.jobId = jobId;
  pulse?.beat();
}
