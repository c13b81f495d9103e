import {
  decodeKeys,
  dense,
  getBigInt,
  type Int64Vector,
  type Keys,
  newInts,
  type RecordBatch,
  take,
  takeBatch,
  TIMESTAMP,
} from '@tidemark/columnar';
import { type WindowGrid, windowStarts } from '@tidemark/functions';

/** Repeats each pane for each window that holds it and starts at or after `firstOpen`, under that window's key. */
export function expandPanes(panes: RecordBatch, grid: WindowGrid, firstOpen: bigint | undefined): RecordBatch {
  const [paneStarts] = decodeKeys(panes.columns[0] as Keys, [TIMESTAMP]);
  const { starts, offsets } = windowStarts(paneStarts as Int64Vector, grid);
  const paneRows = newInts(starts.length);
  const windowRows = newInts(starts.length);
  let count = 0;
  for (let pane = 0; pane < panes.length; pane++) {
    // A pane's windows come latest first, so the closed ones are at the end.
    let end = offsets[pane + 1];
    while (firstOpen !== undefined && end > offsets[pane] && getBigInt(starts.values, end - 1) < firstOpen) end--;
    for (let window = offsets[pane]; window < end; window++) {
      paneRows[count] = pane;
      windowRows[count++] = window;
    }
  }
  const { columns } = takeBatch(panes, paneRows.subarray(0, count));
  return {
    length: count,
    columns: [withTimes(columns[0] as Keys, take(starts, windowRows.subarray(0, count))), ...columns.slice(1)],
  };
}

/** A copy of the keys with other times at their start. */
function withTimes(shared: Keys, { values: times }: Int64Vector): Keys {
  const keys = dense(shared);
  const words = newInts(keys.items.length);
  words.set(keys.items.values);
  for (let row = 0; row < keys.length; row++) {
    words[keys.starts[row]] = times[2 * row + 1];
    words[keys.starts[row] + 1] = times[2 * row];
  }
  return { ...keys, items: { ...keys.items, values: words } };
}
