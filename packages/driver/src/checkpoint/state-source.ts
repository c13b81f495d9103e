// The open groups of a checkpoint, as a table.
import { isDeepStrictEqual } from 'node:util';
import { TidemarkError } from '@tidemark/base';
import { localPath, type Source, type SourceProvider, type SourceRequest } from '@tidemark/connectors';
import type { StorePlace } from '@tidemark/executor';
import type { Operator } from '@tidemark/planner';
import { existingHistory, openStopped } from './stopped-checkpoint.ts';
import { readerOf, type StoredOperator } from './stored-operator.ts';

/** The last committed version of each partition. It stays readable until it is released. */
export interface HeldState {
  readonly places: readonly StorePlace[];
  release(): void;
}

/** The format `statestore`. */
export function statestoreProvider({ path, options, streaming }: SourceRequest): SourceProvider {
  const location = [path, options.text('path')].find((given) => given !== undefined);
  if (location === undefined)
    throw new TidemarkError('MISSING_OPTION', 'The statestore format needs a checkpoint. Pass its folder to load().');
  if (streaming)
    throw new TidemarkError(
      'UNSUPPORTED_STREAMING_OPERATION',
      'A checkpoint is no stream. Use session.read, or CREATE TABLE.',
    );
  options.access.unconfined('The format statestore');
  const checkpoint = localPath(location);
  const [id, stored] = operatorAt(existingHistory(checkpoint).base.shape.operators, options.integer('operatorId', 0));
  return stateProvider(checkpoint, stored, undefined, () => holdStopped(checkpoint, id, stored));
}

export function holdStopped(checkpoint: string, id: number, expected: StoredOperator): HeldState {
  const { history, places, release } = openStopped(checkpoint);
  const layoutOf = (operator: StoredOperator | undefined): unknown =>
    operator && [operator.keys, operator.aggregates.map(({ text, inputs, missedRows }) => [text, inputs, missedRows])];
  if (isDeepStrictEqual(layoutOf(history.base.shape.operators[id]), layoutOf(expected)))
    return { places: places[id] ?? [], release };
  release();
  throw new TidemarkError(
    'STATE_STORE_VALUE_SCHEMA_NOT_COMPATIBLE',
    `A changed query has run on ${checkpoint} since this frame was made. Load it again.`,
  );
}

/** By default, the last in the plan that has groups. */
export function operatorAt(
  operators: readonly StoredOperator[],
  given: number | undefined,
): [id: number, StoredOperator] {
  const id = given ?? operators.findIndex(({ columns }) => columns.length > 0);
  if (operators[id]?.columns.length > 0) return [id, operators[id]];
  const known = operators.flatMap(({ kind, columns }, i) => (columns.length > 0 ? [`${i} (${kind})`] : []));
  throw new TidemarkError(
    'STDS_INVALID_OPERATOR_ID',
    known.length > 0
      ? `No operator with groups has the id ${id}. Use one of: ${known.join(', ')}.`
      : 'The query has no aggregation or de-duplication, and so no groups to show.',
  );
}

/** Each action on the table reads the state as it is then. */
export function stateProvider(
  checkpoint: string,
  stored: StoredOperator,
  running: Operator | undefined,
  hold: () => HeldState,
): SourceProvider {
  const { settings, columns } = readerOf(stored, running);
  const leftOut = stored.columns.filter((column) => !columns.includes(column)).map(({ name }) => name);
  return {
    description: `StateStore[${checkpoint}]`,
    fields: columns.map(({ name, type }) => ({ name, type })),
    reader: { connector: 'state', settings },
    open({ warn }): Source<readonly StorePlace[], StorePlace> {
      const { places, release } = hold();
      const message = `The state is shown without ${leftOut.join(', ')}: a checkpoint does not hold the code of your own aggregates. query.state() shows them.`;
      if (leftOut.length > 0) warn({ code: 'STATE_COLUMNS_LEFT_OUT', message });
      return {
        next: () => Promise.resolve({ range: places, hasMore: false }),
        splits: (range) => range.filter(({ version }) => version > 0),
        advance: () => undefined,
        position: () => null,
        restore: () => undefined,
        offsets: () => ({ committed: null, latest: null }),
        close: release,
      };
    },
  };
}
