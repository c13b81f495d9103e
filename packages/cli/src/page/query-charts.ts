import type { Point } from '../monitor/views.ts';
import { Chart } from './chart.ts';
import { bytes, compact, millis, watermark, whole } from './format.ts';

const isoOf = (ms: number): string => new Date(Math.min(ms, 8.64e15)).toISOString();
const DAY_MS = 86_400_000;
const TIME_STEPS = [
  1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 10_800, 21_600, 86_400, 604_800, 3e6, 3e7, 3e8, 3e9, 3e10, 3e12,
].map((seconds) => 1000 * seconds);
const COUNT_STEPS = Array.from({ length: 39 }, (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));
const BYTE_STEPS = Array.from({ length: 44 }, (_, i) => 2 ** i);

export class QueryCharts {
  private spansDays = false;
  private readonly charts = {
    rates: new Chart('Rows a second', { format: compact }),
    durations: new Chart('Batch time, by stage', { format: millis, shape: 'stacked' }),
    times: new Chart('Watermark and event time (UTC)', {
      format: (ms) => watermark(isoOf(ms)).slice(this.spansDays ? 0 : 11, -1),
      tick: (ms) => (this.spansDays ? isoOf(ms).slice(2, 10) : isoOf(ms).slice(11, 19)),
      shape: 'times',
      steps: TIME_STEPS,
    }),
    groups: new Chart('Open groups', { format: whole, tick: compact, steps: COUNT_STEPS }),
    memory: new Chart('State in memory', { format: bytes, steps: BYTE_STEPS }),
    late: new Chart('Late rows', { format: whole, tick: compact, shape: 'bars', steps: COUNT_STEPS }),
  };

  get nodes(): HTMLElement[] {
    return Object.values(this.charts).map(({ node }) => node);
  }

  show(points: readonly Point[]): void {
    const { rates, durations, times, groups, memory, late } = this.charts;
    const at = points.map(({ atMs }) => atMs);
    // The last second is still filling up, and its count would look like a drop.
    const past = points.filter(({ atMs }, i) => i < points.length - 1 || Date.now() - atMs > 1000);
    const busyMs = (point: Point): number => Object.values(point.durationsMs).reduce((a, b) => a + b, 0);
    rates.show(at.slice(0, past.length), {
      input: past.map(({ inputRows }, i) => (1000 * inputRows) / (i > 0 ? at[i] - at[i - 1] : 1000)),
      processing: past.map((point) => (1000 * point.inputRows) / Math.max(1, busyMs(point))),
    });
    const stages = Object.keys(points.at(-1)?.durationsMs ?? {}).reverse();
    durations.show(
      at,
      Object.fromEntries(
        stages.map((name) => [name, points.map((point) => (point.durationsMs[name] ?? 0) / point.batches)]),
      ),
    );
    const eventTimes = points.flatMap(({ eventTimeMs }) => eventTimeMs ?? []);
    this.spansDays = Math.max(...eventTimes) - Math.min(...eventTimes) > 2 * DAY_MS;
    times.show(at, {
      newest: points.map(({ eventTimeMs }) => eventTimeMs),
      watermark: points.map(({ watermarkMs }) => watermarkMs),
    });
    groups.show(at, { groups: points.map(({ stateRows }) => stateRows) });
    memory.show(at, { memory: points.map(({ stateBytes }) => stateBytes) });
    late.show(at, { dropped: points.map(({ lateRows }) => lateRows) });
  }

  destroy(): void {
    for (const chart of Object.values(this.charts)) chart.destroy();
  }
}
