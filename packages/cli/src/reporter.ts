import { withoutControls } from '@tidemark/connectors';
import type { Advance, Observer, StreamingQueryProgress } from '@tidemark/driver';

const REDRAW_MS = 200;
const RATE_SAMPLES = 15;
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[2K';

export const number = (value: number): string => Math.round(value).toLocaleString('en-US');
const rowsText = (count: number): string => `${number(count)} ${count === 1 ? 'row' : 'rows'}`;

/** All that the command says on standard error: messages, a progress line on a terminal, and the closing summary. */
export class Reporter implements Observer {
  readonly on: Observer['on'] = { progress: (progress) => this.latest.set(progress.runId, progress) };
  private readonly startMs = performance.now();
  private readonly totals = { rows: 0, malformedRows: 0, lateRows: 0, badRows: 0, share: 0 };
  private readonly samples: { ms: number; rows: number }[] = [];
  /** By query. */
  private readonly latest = new Map<string, StreamingQueryProgress>();
  private readonly timer: NodeJS.Timeout | undefined;
  private isDrawn = false;

  /** `inputEnds` says whether a share of the input means anything. */
  constructor(
    private readonly quiet: boolean,
    private readonly inputEnds: boolean,
  ) {
    if (process.stderr.isTTY && !quiet) this.timer = setInterval(() => this.draw(), REDRAW_MS).unref();
    process.once('exit', () => this.stop());
  }

  onAdvance(advance: Advance): void {
    for (const key of Object.keys(this.totals) as (keyof Advance)[]) this.totals[key] += advance[key];
  }

  say(text: string): void {
    this.clear();
    process.stderr.write(`${withoutControls(text)}\n`);
  }

  /** Takes the progress line away, before anything else is written to the terminal. */
  clear(): void {
    if (this.isDrawn) process.stderr.write(CLEAR_LINE);
    this.isDrawn = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.clear();
  }

  summarize(keepsState: boolean): void {
    if (this.quiet) return;
    const { rows, lateRows, malformedRows, badRows } = this.totals;
    const seconds = (performance.now() - this.startMs) / 1000;
    const open = [...this.latest.values()]
      .flatMap(({ stateOperators }) => stateOperators)
      .reduce((sum, { numRowsTotal }) => sum + numRowsTotal, 0);
    const kept =
      keepsState && open > 0 ? ` The checkpoint keeps ${number(open)} open ${open === 1 ? 'group' : 'groups'}.` : '';
    this.say(
      `Read ${rowsText(rows)} in ${seconds.toFixed(1)} s: ${number(lateRows)} late, ${number(malformedRows)} malformed${badRows > 0 ? `, ${number(badRows)} set aside as bad` : ''}.${kept}`,
    );
  }

  private draw(): void {
    const { rows, share } = this.totals;
    const now = { ms: performance.now(), rows };
    if (this.samples.push(now) > RATE_SAMPLES) this.samples.shift();
    const [earlier] = this.samples.length > 1 ? this.samples : [{ ms: this.startMs, rows: 0 }];
    const parts = [
      rowsText(rows),
      `${number((1000 * (rows - earlier.rows)) / (now.ms - earlier.ms))} rows/s`,
      ...this.standing(),
    ];
    if (this.inputEnds && share > 0) {
      const done = Math.min(share / Math.max(this.latest.size, 1), 1);
      parts.unshift(`[${'#'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '-')}] ${Math.floor(100 * done)}%`);
    }
    process.stderr.write(CLEAR_LINE + parts.join('  ').slice(0, (process.stderr.columns || 120) - 1));
    this.isDrawn = true;
  }

  /** The earliest watermark, and how far the sources are behind. */
  private standing(): string[] {
    const batches = [...this.latest.values()];
    const [watermark] = batches.flatMap(({ eventTime }) => eventTime.watermark ?? []).sort();
    const lagIn = (metric: string, unit: string): string[] => {
      const lags = batches.flatMap(({ sources }) => sources.flatMap(({ metrics }) => metrics[metric] ?? []));
      return lags.length > 0 ? [`lag ${number(Math.max(...lags.map(Number)))} ${unit}`] : [];
    };
    return [
      ...(watermark ? [`watermark ${watermark.replace('.000', '')}`] : []),
      ...lagIn('maxOffsetsBehindLatest', 'offsets'),
      ...lagIn('numFilesOutstanding', 'files'),
    ];
  }
}
