import { didYouMean, TidemarkError } from '@tidemark/base';
import { sameName, typeText, VOID } from '@tidemark/columnar';
import { commonType } from '@tidemark/functions';
import { type Attribute, columnOf, type Named, newAttribute, passThrough } from '../expression.ts';
import { isStreaming, type Plan, projectOf } from '../logical-plan.ts';
import { named } from './name-items.ts';
import type { Context } from './scope.ts';
import { castIfNeeded } from './typing.ts';

/** Matches columns by position. The first input gives their names, and which of them is the event time. */
export function union(left: Plan, right: Plan, { dialect }: Context): Plan {
  if (isStreaming(left) !== isStreaming(right)) {
    throw new TidemarkError(
      'UNSUPPORTED_STREAMING_OPERATION',
      'A stream cannot be united with a frame that is no stream. Read both with readStream, or both with read.',
    );
  }
  if (left.output.length !== right.output.length) {
    throw new TidemarkError(
      'NUM_COLUMNS_MISMATCH',
      `The inputs of a union have ${left.output.length} and ${right.output.length} columns. Select the same columns from both.`,
    );
  }
  const types = left.output.map(({ name, type }, i) => {
    const common = commonType(type, right.output[i].type, dialect.ansi);
    if (common) return common;
    const problem = `Column ${i + 1} (\`${name}\`) of a union is ${typeText(type)} in one input and ${typeText(right.output[i].type)} in the other.`;
    throw new TidemarkError(
      'INCOMPATIBLE_COLUMN_TYPE',
      `${problem} Cast one, or use unionByName if the order of the columns differs.`,
    );
  });
  const inputs = [left, right].map((input) =>
    projectOf(
      input,
      input.output.map((column, i) =>
        named({ name: column.name, expression: castIfNeeded(columnOf(column), types[i], dialect) }),
      ),
    ),
  );
  return Object.freeze({ kind: 'union', inputs, output: inputs[0].output.map((column) => newAttribute(column)) });
}

export function unionByName(left: Plan, right: Plan, allowMissing: boolean, context: Context): Plan {
  const find = (columns: readonly Attribute[], name: string): Attribute | undefined =>
    columns.find((column) => sameName(column.name, name));
  const repeated = [left, right].flatMap(({ output }) =>
    output.filter((column) => find(output, column.name) !== column),
  );
  if (repeated.length > 0)
    throw new TidemarkError(
      'COLUMN_ALREADY_EXISTS',
      `An input of unionByName has two columns called \`${repeated[0].name}\`. Rename one.`,
    );
  const names = [...left.output, ...right.output.filter(({ name }) => !find(left.output, name))].map(
    (column) => column.name,
  );
  const aligned = (input: Plan): Plan => {
    const items = names.map((name): Named => {
      const column = find(input.output, name);
      if (column) return passThrough(column);
      if (allowMissing) return named({ name, expression: { kind: 'literal', type: VOID, args: [], value: null } });
      const hint = didYouMean(
        name,
        input.output.map((other) => other.name),
      );
      throw new TidemarkError(
        'UNRESOLVED_COLUMN_AMONG_FIELD_NAMES',
        `Only one input of unionByName has a column \`${name}\`.${hint} Pass allowMissingColumns to fill it with null.`,
      );
    });
    return projectOf(input, items);
  };
  return union(aligned(left), aligned(right), context);
}
