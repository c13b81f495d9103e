import { didYouMean, TidemarkError } from '@tidemark/base';
import { sameName, type StructType, typeText } from '@tidemark/columnar';
import { type Attribute, columnOf, type Dialect, type Expression } from '../expression.ts';
import type { UserFunctionSpec } from '../syntax.ts';

/** What analysis needs to know of the session. */
export interface Context {
  readonly dialect: Dialect;
  /** By name, in lower case. */
  readonly userFunctions: ReadonlyMap<string, UserFunctionSpec>;
}

export interface Scope extends Context {
  /** The columns in sight. A name is looked for in a later layer only if the earlier ones lack it. */
  readonly layers: readonly (readonly Attribute[])[];
  /** Where the arguments of aggregates are looked for, if that is somewhere else. */
  readonly aggregateLayers?: Scope['layers'];
  /** How many parameters the lambdas around the expression have. */
  readonly variableCount?: number;
}

export function scopeOf(columns: readonly Attribute[], context: Context): Scope {
  return { ...context, layers: [columns], aggregateLayers: undefined };
}

/** The column with which a dotted name starts, and the parts that are left. Undefined if there is none. */
export function findColumn(parts: readonly string[], { layers }: Scope): [Expression, readonly string[]] | undefined {
  for (const columns of layers) {
    const qualified =
      parts.length > 1
        ? columns.filter((column) => hasQualifier(column, parts[0]) && sameName(column.name, parts[1]))
        : [];
    const matches =
      qualified.length > 0
        ? qualified
        : columns.filter((column) => !column.isHidden && sameName(column.name, parts[0]));
    if (matches.some((column) => column.id !== matches[0].id)) {
      const message = `More than one column is called \`${matches[0].name}\`. Rename one with toDF, or give its frame an alias and write alias.column.`;
      throw new TidemarkError('AMBIGUOUS_REFERENCE', message);
    }
    if (matches.length > 0) return [columnOf(matches[0]), parts.slice(qualified.length > 0 ? 2 : 1)];
  }
  return undefined;
}

export function hasQualifier(column: Attribute, qualifier: string): boolean {
  return column.qualifier !== undefined && sameName(column.qualifier, qualifier);
}

export function unresolvedColumn(parts: readonly string[], columns: readonly Attribute[]): TidemarkError {
  const name = parts.join('.');
  const names = columns.map((column) => column.name);
  const hint =
    parts.length > 1 && names.some((known) => sameName(known, name))
      ? ' Put a name that holds a dot in backticks.'
      : didYouMean(name, names);
  const listed = names.length > 20 ? [...names.slice(0, 20), '...'] : names;
  return new TidemarkError(
    'UNRESOLVED_COLUMN.WITH_SUGGESTION',
    `There is no column \`${name}\` among (${listed.join(', ')}).${hint}`,
  );
}

export function fieldExpression(struct: Expression, type: StructType, name: string): Expression {
  const matches = type.fields.filter((field) => sameName(field.name, name));
  if (matches.length === 1) return fieldAt(struct, type, type.fields.indexOf(matches[0]));
  if (matches.length > 1)
    throw new TidemarkError(
      'AMBIGUOUS_REFERENCE_TO_FIELDS',
      `${typeText(type)} has more than one field \`${name}\`. Give them different names.`,
    );
  throw new TidemarkError(
    'FIELD_NOT_FOUND',
    `${typeText(type)} has no field \`${name}\`.${didYouMean(
      name,
      type.fields.map((field) => field.name),
    )}`,
  );
}

export function fieldAt(struct: Expression, { fields }: StructType, index: number): Expression {
  return { kind: 'field', type: fields[index].type, args: [struct], index, name: fields[index].name };
}
