import uPlot from 'uplot';
import { card, element } from './dom.ts';

export interface ChartStyle {
  format(value: number): string;
  /** For the axis, if that needs shorter text. */
  tick?(value: number): string;
  /** The distances between ticks that read well. */
  readonly steps?: readonly number[];
  readonly shape?: 'area' | 'stacked' | 'bars' | 'times';
}

export type Series = Readonly<Record<string, readonly (number | null)[]>>;

const HEIGHT = 150;
const COLOURS = 6;

const colour = (name: string): string => getComputedStyle(document.body).getPropertyValue(`--${name}`);
const clock = (seconds: number): string => new Date(1000 * seconds).toLocaleTimeString('en-GB');

/** Figures against the clock. Its legend shows the latest values, or those under the pointer. */
export class Chart {
  readonly node: HTMLElement;
  private readonly frame = element('div', { class: 'chart' });
  private readonly sizes = new ResizeObserver(() =>
    this.plot?.setSize({ width: this.frame.clientWidth, height: HEIGHT }),
  );
  private plot: uPlot | undefined;
  private names = '';
  private series: Series = {};

  constructor(
    title: string,
    private readonly style: ChartStyle,
  ) {
    this.node = card(title, this.frame);
    this.sizes.observe(this.frame);
  }

  show(timesMs: readonly number[], series: Series): void {
    this.series = series;
    const columns = Object.values(series).map((values) => [...values]);
    // The tallest is drawn first, and the others over it.
    if (this.style.shape === 'stacked')
      for (let i = columns.length - 2; i >= 0; i--)
        columns[i] = columns[i].map((value, at) => (value ?? 0) + (columns[i + 1][at] ?? 0));
    const data: uPlot.AlignedData = [timesMs.map((ms) => ms / 1000), ...columns];
    const names = Object.keys(series).join();
    if (names !== this.names || !this.plot) {
      this.plot?.destroy();
      [this.plot, this.names] = [new uPlot(this.options(), data, this.frame), names];
    } else this.plot.setData(data);
  }

  destroy(): void {
    this.sizes.disconnect();
    this.plot?.destroy();
  }

  private options(): uPlot.Options {
    const { format, tick = format, shape = 'area', steps } = this.style;
    const axis = { stroke: () => colour('quiet'), font: '11px system-ui, sans-serif', ticks: { show: false } };
    const seriesOf = (label: string, i: number): uPlot.Series => {
      const own = (): string => colour(`series-${i % COLOURS}`);
      return {
        label,
        stroke: own,
        width: shape === 'stacked' ? 0 : 1.75,
        fill:
          shape === 'times' || (shape === 'area' && i > 0) ? undefined : () => own() + (shape === 'area' ? '22' : ''),
        paths: shape === 'bars' ? uPlot.paths.bars?.({ size: [0.6, 12] }) : undefined,
        points: { show: (plot) => plot.data[0].length === 1 },
        value: (_, __, ___, at) => {
          const value = this.series[label].at(at ?? -1);
          return value === null || value === undefined ? '–' : format(value);
        },
      };
    };
    return {
      width: this.frame.clientWidth,
      height: HEIGHT,
      padding: [8, 28, 0, 0],
      cursor: { y: false, drag: { x: false }, points: { show: false } },
      legend: { markers: { width: 0, fill: (_, i) => colour(`series-${(i - 1) % COLOURS}`) } },
      scales: {
        x: { range: (_, least, most) => [Math.min(least, most - 10), most] },
        y: { range: (_, least, most) => (shape === 'times' ? [least - 1000, most + 1000] : [0, 1.1 * (most || 1)]) },
      },
      axes: [
        { ...axis, size: 26, space: 80, grid: { show: false }, values: (_, splits) => splits.map(clock) },
        {
          ...axis,
          size: 62,
          grid: { stroke: () => colour('line'), width: 1 },
          values: (_, splits) => splits.map(tick),
          ...(steps && { incrs: [...steps] }),
        },
      ],
      series: [{}, ...Object.keys(this.series).map(seriesOf)],
    };
  }
}
