// The semantics, as plainly as they can be written: every group keeps its rows, and everything is recomputed.
// Times are whole milliseconds.

function windowsOf(time, { length, slide, offset }) {
  const windows = [];
  for (let start = Math.floor((time - offset) / slide) * slide + offset; start + length > time; start -= slide)
    windows.push([start, start + length]);
  return windows;
}

/** The intervals that a row belongs to. An end of Infinity never closes. */
function intervalsOf(row, grouping) {
  if (grouping.kind === 'key' || grouping.kind === 'nothing') return [[null, Infinity]];
  if (grouping.kind === 'time') return [[row.t, row.t ?? Infinity]];
  if (row.t === null) return [];
  if (grouping.kind === 'window') return windowsOf(row.t, grouping);
  if (grouping.kind === 'calendar') return windowsOf(row.t, { length: 86_400_000, slide: 86_400_000, offset: 1000 });
  const gap = grouping.gap ?? row.gap;
  return gap > 0 ? [[row.t, row.t + gap]] : [];
}

export function aggregatesOf(rows) {
  const all = rows.map((row) => row.v);
  const values = all.filter((value) => value !== null);
  const sum = values.reduce((a, b) => a + b, 0);
  const orNull = (value) => (values.length > 0 ? value : null);
  const byName = {
    rows: rows.length,
    count: values.length,
    even: values.filter((value) => value % 2 === 0).length,
    kinds: new Set(values).size,
    kindsSum: orNull([...new Set(values)].reduce((a, b) => a + b, 0)),
    sum: orNull(sum),
    avg: orNull(sum / values.length),
    min: orNull(values.reduce((a, b) => Math.min(a, b), Infinity)),
    max: orNull(values.reduce((a, b) => Math.max(a, b), -Infinity)),
    maxText: orNull(values.map(String).sort().at(-1)),
    first: all[0] ?? null,
    last: values.at(-1) ?? null,
    list: values,
    set: [...new Set(values)].sort((a, b) => a - b),
  };
  return Object.fromEntries(Object.entries(byName).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const modelOf = (query) => new (query.grouping.kind === 'duplicates' ? Deduplication : Aggregation)(query);

/** The batches and their watermarks. `step` is the operator's part. */
class Model {
  private batchId = 0;
  private watermark = 0;
  private nextWatermark = 0;
  private seen = -Infinity;
  private openGroups = 0;
  /** The rows that no window took, with the watermark that refused them. */
  readonly late = [];

  constructor(protected readonly query) {}

  /** The batch, if any, that comes when the input has been quiet for this long. */
  idle(quietMs) {
    const { mode, delay } = this.query;
    const moved = this.seen + quietMs - delay;
    if (mode === 'complete' || this.openGroups === 0 || moved <= this.nextWatermark) return [];
    this.nextWatermark = moved;
    return [this.batch([])];
  }

  /** The batches that these rows cause. */
  add(rows, nowMs = 0) {
    const { mode, noDataBatches } = this.query;
    const batches = [this.batch(rows, nowMs)];
    if (noDataBatches && mode !== 'complete' && this.nextWatermark > this.watermark) batches.push(this.batch([]));
    return batches;
  }

  private batch(rows, nowMs = 0) {
    const { delay, allowMultiple, options } = this.query;
    const late = allowMultiple ? this.watermark : this.nextWatermark;
    const watermark = (this.watermark = this.nextWatermark);
    for (const { t } of rows) {
      if (t === null || t > nowMs + (options?.maxFutureSkew ?? Infinity)) continue;
      [this.seen, this.nextWatermark] = [Math.max(this.seen, t), Math.max(this.nextWatermark, t - delay)];
    }
    const { dropped, ...rest } = this.step(rows, late, watermark);
    this.late.push(...dropped.map((row) => ({ ...row, watermark: late })));
    this.openGroups = rest.total;
    return { batchId: this.batchId++, watermark, inputRows: rows.length, dropped: dropped.length, ...rest };
  }
}

class Deduplication extends Model {
  private forgottenAt = new Map();

  step(rows, late, watermark) {
    const timely = rows.filter(({ t }) => t === null || t > late);
    const firsts = timely.filter(
      ({ k, t }) => !this.forgottenAt.has(k) && this.forgottenAt.set(k, t === null ? Infinity : t + this.query.delay),
    );
    const removed = [...this.forgottenAt].filter(([k, end]) => end <= watermark && this.forgottenAt.delete(k)).length;
    const figures = {
      dropped: rows.filter(({ t }) => t !== null && t <= late),
      total: this.forgottenAt.size,
      updated: firsts.length,
      removed,
    };
    return { ...figures, rows: firsts.map(({ k, t, v }) => ({ k, t, v })) };
  }
}

class Aggregation extends Model {
  private groupsByKey = new Map();
  private arrivals = 0;

  step(rows, late, watermark) {
    const { mode, grouping } = this.query;
    const dropsLate = mode !== 'complete' || grouping.kind === 'session';
    const updated = new Set(grouping.kind === 'nothing' ? [this.groupFor(null, [null, Infinity])] : []);
    const dropped = [];
    for (const row of rows) {
      const intervals = intervalsOf(row, grouping);
      const open = intervals.filter(([, end]) => !dropsLate || end > late);
      if (intervals.length > 0 && open.length === 0) dropped.push(row);
      for (const interval of open) {
        const group = this.groupFor(grouping.kind === 'nothing' ? null : row.k, interval);
        group.rows.push({ ...row, arrival: this.arrivals++ });
        updated.add(group);
      }
    }

    const all = [...this.groupsByKey.values()].flat();
    const closes = (group) => mode !== 'complete' && group.end <= watermark;
    for (const [key, groups] of this.groupsByKey)
      this.groupsByKey.set(
        key,
        groups.filter((group) => !closes(group)),
      );
    const emitted = all.filter((group) =>
      mode === 'append' ? closes(group) : mode === 'complete' || updated.has(group),
    );
    return {
      dropped,
      total: all.filter((group) => !closes(group)).length,
      updated: all.filter((group) => updated.has(group)).length,
      removed: all.filter(closes).length,
      rows: emitted.map(({ k, start, end, rows }) => ({
        k,
        start,
        end: Number.isFinite(end) ? end : null,
        ...aggregatesOf(rows.toSorted((a, b) => a.arrival - b.arrival)),
      })),
    };
  }

  private groupFor(k, [start, end]) {
    const groups = this.groupsByKey.get(k) ?? [];
    const isSession = this.query.grouping.kind === 'session';
    const met = groups.filter((group) =>
      isSession ? group.start <= end && start <= group.end : group.start === start,
    );
    if (!isSession && met.length > 0) return met[0];
    const group = { k, start, end, rows: met.flatMap((other) => other.rows) };
    for (const other of met)
      [group.start, group.end] = [Math.min(group.start, other.start), Math.max(group.end, other.end)];
    this.groupsByKey.set(k, [...groups.filter((other) => !met.includes(other)), group]);
    return group;
  }
}
