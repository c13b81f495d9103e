// The outputs for rows that do not go on: late rows and bad records.
import { TidemarkError, type Warning } from '@tidemark/base';
import { type Field, sameName, STRING, structOf, TIMESTAMP, typeText } from '@tidemark/columnar';
import type { Sink } from '@tidemark/connectors';
import type { SideKind } from '@tidemark/executor';
import type { PhysicalPlan } from '@tidemark/planner';

export interface SideOutput {
  readonly kind: SideKind;
  sinkFor(fields: readonly Field[]): Sink;
}

const BAD_RECORD_FIELDS = ['record', 'place', 'reason', 'code'].map((name) => ({ name, type: STRING }));

/** Leaves out those for late rows, with a warning, where no row can be late. */
export function sideSinksOf(
  outputs: readonly SideOutput[],
  plan: PhysicalPlan,
  warn: (warning: Warning) => void,
): { kind: SideKind; sink: Sink }[] {
  return outputs.flatMap(({ kind, sinkFor }) => {
    const fields = kind === 'bad' ? BAD_RECORD_FIELDS : lateRowFields(plan);
    if (fields) return [{ kind, sink: sinkFor(fields) }];
    const message =
      'No step of this query drops late rows, so the output for them gets none. That takes a watermark, and append or update mode.';
    warn({ code: 'NO_LATE_ROWS', message });
    return [];
  });
}

function lateRowFields({ stages }: PhysicalPlan): Field[] | undefined {
  const shapes = stages.flatMap(({ operator }) =>
    'lateFields' in operator && operator.lateFields ? [operator.lateFields] : [],
  );
  const texts = new Set(shapes.map((fields) => typeText(structOf(fields))));
  if (texts.size > 1)
    throw new TidemarkError(
      'UNSUPPORTED_STREAMING_OPERATION',
      `Late rows would come in more than one shape: ${[...texts].join(' and ')}. Select the same columns before each aggregation, or use a query for each.`,
    );
  if (shapes.length === 0) return undefined;
  const fields: Field[] = [];
  for (const { name: wanted, type } of [...shapes[0], { name: 'watermark', type: TIMESTAMP }]) {
    let name = wanted;
    while (fields.some((field) => sameName(field.name, name))) name = `_${name}`;
    fields.push({ name, type });
  }
  return fields;
}
