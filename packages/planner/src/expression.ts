// A resolved expression: every name is a column, every call has its type, and every cast is spelled out.
import type { DataType, Field, Value } from '@tidemark/columnar';
import type { CastMode } from '@tidemark/functions';
import type { UserFunctionSpec } from './syntax.ts';

/** A column of a plan. Its `id` tells it from others of the same name. */
export interface Attribute extends Field {
  readonly id: number;
  /** The alias of its frame. */
  readonly qualifier?: string;
  /** Set on an event time under a watermark, and on windows of one. */
  readonly watermarkDelayMs?: number;
  /** Set on a `session_window` whose sessions have not been merged yet. */
  readonly isSession?: boolean;
  /** Set on the second copy of a key after JOIN USING, which only its qualified name finds. */
  readonly isHidden?: boolean;
}

/** The settings that held when an expression was written. */
export interface Dialect {
  readonly ansi: boolean;
  readonly timeZone: string;
}

interface Node {
  readonly type: DataType;
  readonly args: readonly Expression[];
}

export interface ColumnExpression extends Node {
  readonly kind: 'column';
  readonly attribute: Attribute;
}

export interface CallExpression extends Node {
  /** The `type` of a generator is that of one item. */
  readonly kind: 'scalar' | 'generator';
  readonly name: string;
  readonly dialect: Dialect;
  /** Whether each field of a generator's item is a column of its own. */
  readonly spreads?: boolean;
}

export interface AggregateExpression extends Node {
  readonly kind: 'aggregate';
  readonly name: string;
  readonly dialect: Dialect;
  readonly distinct: boolean;
  /** Whether the last of `args` is the condition of a FILTER clause. */
  readonly filtered: boolean;
  readonly udf?: UserFunctionSpec;
}

export type Expression =
  | ColumnExpression
  | CallExpression
  | AggregateExpression
  /** Its one argument is its body, in which each parameter is a `variable`. */
  | (Node & { readonly kind: 'lambda'; readonly parameters: readonly Attribute[] })
  | (Node & { readonly kind: 'variable'; readonly attribute: Attribute })
  | (Node & { readonly kind: 'literal'; readonly value: Value })
  | (Node & { readonly kind: 'cast'; readonly mode: CastMode; readonly timeZone: string })
  | (Node & { readonly kind: 'field'; readonly index: number; readonly name: string })
  | (Node & { readonly kind: 'udf'; readonly udf: UserFunctionSpec; readonly timeZone: string });

/** An expression and the column that it fills. */
export interface Named<E extends Expression = Expression> {
  readonly attribute: Attribute;
  readonly expression: E;
}

let lastId = 0;

export function newAttribute(properties: Omit<Attribute, 'id'>): Attribute {
  return { ...properties, id: ++lastId };
}

export function columnOf(attribute: Attribute): ColumnExpression {
  return { kind: 'column', type: attribute.type, args: [], attribute };
}

export function passThrough(attribute: Attribute): Named {
  return { attribute, expression: columnOf(attribute) };
}

/** Replaces the outermost parts for which `replace` gives something. */
export function rewrite(expression: Expression, replace: (part: Expression) => Expression | undefined): Expression {
  return replace(expression) ?? { ...expression, args: expression.args.map((arg) => rewrite(arg, replace)) };
}

/** Puts each named expression in the place of its column. */
export function inline(expression: Expression, items: readonly Named[]): Expression {
  return rewrite(expression, (part) =>
    part.kind === 'column' ? items.find((item) => item.attribute.id === part.attribute.id)?.expression : undefined,
  );
}

export function partsOf(expression: Expression): Expression[] {
  const parts: Expression[] = [];
  const visit = (part: Expression): void => void (parts.push(part), part.args.forEach(visit));
  visit(expression);
  return parts;
}

export function depthOf({ args }: Expression): number {
  return 1 + args.reduce((most, arg) => Math.max(most, depthOf(arg)), 0);
}

/** The columns that expressions read, once for each use. */
export function columnsIn(...expressions: readonly Expression[]): Attribute[] {
  return expressions.flatMap(partsOf).flatMap((part) => (part.kind === 'column' ? [part.attribute] : []));
}

export function hasColumn(columns: readonly Attribute[], { id }: Attribute): boolean {
  return columns.some((column) => column.id === id);
}

export function hasAggregate(expression: Expression): boolean {
  return partsOf(expression).some((part) => part.kind === 'aggregate');
}

export function conjunctsOf(condition: Expression): Expression[] {
  return condition.kind === 'scalar' && condition.name === 'and' ? condition.args.flatMap(conjunctsOf) : [condition];
}

/** Whether an expression reads some of these columns, and no others. */
export function readsOnly(expression: Expression, columns: readonly Attribute[]): boolean {
  const read = columnsIn(expression);
  return read.length > 0 && read.every((column) => hasColumn(columns, column));
}
