// How a checkpoint describes a stateful operator: enough to tell what has changed, and to read its state with no query at hand.
import type { DataType, Value } from '@tidemark/columnar';
import type { StateReaderSettings } from '@tidemark/executor';
import type { Expression, Operator, PlannedAggregate, StateIdentity, TimeKey } from '@tidemark/planner';

export interface StoredAggregate {
  /** The call, in terms of the source's columns. An aggregate is the same as long as this is. */
  readonly text: string;
  /** Null for a function of the user's, whose code is not stored. */
  readonly function: string | null;
  readonly type: DataType;
  readonly args: readonly { readonly type: DataType; readonly constant?: Value }[];
  readonly distinct: boolean;
  readonly filtered: boolean;
  readonly ansi: boolean;
  readonly timeZone: string;
  readonly inputs: readonly number[];
  readonly missedRows: boolean;
}

export interface StoredOperator {
  readonly kind: string;
  readonly keys: readonly string[];
  readonly keyTypes: readonly DataType[];
  /** Null for all but an aggregation. */
  readonly time: TimeKey | null;
  readonly aggregates: readonly StoredAggregate[];
  readonly columns: StateIdentity['columns'];
}

export function storedOperator(operator: Operator, { signature, columns }: StateIdentity): StoredOperator {
  const aggregates = operator.kind === 'aggregate' ? operator.aggregates : [];
  return {
    kind: signature.kind,
    keys: signature.keys,
    keyTypes: operator.kind === 'gather' ? [] : operator.keyTypes,
    time: operator.kind === 'aggregate' ? operator.time : null,
    aggregates: aggregates.map(({ call, inputs, missedRows = false }, i) => ({
      text: signature.aggregates[i],
      function: call.udf ? null : call.name,
      type: call.type,
      args: call.args.map((arg) => ({ type: arg.type, ...(arg.kind === 'literal' && { constant: arg.value }) })),
      distinct: call.distinct,
      filtered: call.filtered,
      ansi: call.dialect.ansi,
      timeZone: call.dialect.timeZone,
      inputs,
      missedRows,
    })),
    columns,
  };
}

/** An operator that reads the stored state. It leaves out the user's own aggregates, unless `running` has their code. */
export function readerOf(
  stored: StoredOperator,
  running: Operator | undefined,
): { settings: StateReaderSettings; columns: StateIdentity['columns'] } {
  const { keyTypes, time } = stored;
  const known = stored.aggregates.flatMap((aggregate, position) => {
    const planned = running?.kind === 'aggregate' ? running.aggregates[position] : plannedOf(aggregate);
    return planned ? [{ planned, position }] : [];
  });
  const positions = [...keyTypes.keys(), ...known.map(({ position }) => keyTypes.length + position)];
  const columns = stored.columns.filter(({ position }) => positions.includes(position));
  const aggregates = known.map(({ planned }) => planned);
  const settings: StateReaderSettings = {
    operator: time
      ? { kind: 'aggregate', keyTypes, time, aggregates, mode: 'complete', evicts: false, dropsLateRows: false }
      : { kind: 'deduplicate', keyTypes, hasEventTime: false },
    origins: known.map(({ planned, position }) => ({ position, inputs: planned.inputs })),
    columns: columns.map(({ position }) => positions.indexOf(position)),
  };
  return { settings, columns };
}

function plannedOf(stored: StoredAggregate): PlannedAggregate | undefined {
  const { function: name, type, distinct, filtered, ansi, timeZone, inputs, missedRows } = stored;
  const args = stored.args.map(({ type, constant }, id): Expression =>
    constant === undefined
      ? { kind: 'column', type, args: [], attribute: { id, name: '', type } }
      : { kind: 'literal', type, args: [], value: constant },
  );
  if (name === null) return undefined;
  return {
    call: { kind: 'aggregate', name, type, args, distinct, filtered, dialect: { ansi, timeZone } },
    inputs,
    missedRows,
  };
}
