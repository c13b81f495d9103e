export class Stopwatch {
  readonly startedAtMs = Date.now();
  private readonly startMs = performance.now();
  private lapStartMs = this.startMs;

  get totalMs(): number {
    return performance.now() - this.startMs;
  }

  lap(): number {
    const previous = this.lapStartMs;
    this.lapStartMs = performance.now();
    return Math.round(this.lapStartMs - previous);
  }
}
