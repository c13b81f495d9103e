import {
  decodeKeys,
  dense,
  int32Vector,
  type Int64Vector,
  type Keys,
  listVector,
  type RecordBatch,
  residentInts,
  runKernel,
  takeBatch,
  TIMESTAMP,
} from '@tidemark/columnar';
import { type WindowGrid, windowStarts } from '@tidemark/functions';

/** Repeats each pane for each window that holds it and starts at or after `firstOpen`, under that window's key. */
export function expandPanes(panes: RecordBatch, grid: WindowGrid, firstOpen: bigint | undefined): RecordBatch {
  const [paneStarts] = decodeKeys(panes.columns[0] as Keys, [TIMESTAMP]);
  const { starts: times, rows } = windowStarts(paneStarts as Int64Vector, grid, firstOpen);
  const [paneKeys, ...states] = takeBatch(panes, rows).columns;
  // Even a dense form can be the pane table's own words, so the times are written into a copy.
  const { items, starts, ends } = dense(paneKeys as Keys);
  const words = residentInts(items.values);
  runKernel('setKeyTimes', [times.values, starts, rows.length], [words]);
  return { length: rows.length, columns: [listVector(int32Vector(words), starts, ends), ...states] };
}
