const BEATS = 0;
const JOB = 1;

/** Shows the driver that a thread is getting on, and for which job. It lives in memory that they share. */
export class Pulse {
  constructor(readonly cells: Int32Array = new Int32Array(new SharedArrayBuffer(8))) {}

  get beats(): number {
    return Atomics.load(this.cells, BEATS);
  }

  /** The job that ran last, and so the one to blame if the thread dies or hangs. */
  get jobId(): number {
    return Atomics.load(this.cells, JOB);
  }

  set jobId(jobId: number) {
    Atomics.store(this.cells, JOB, jobId);
  }

  beat(): void {
    Atomics.add(this.cells, BEATS, 1);
  }
}
