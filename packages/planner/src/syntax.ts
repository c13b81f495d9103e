// An expression as the user wrote it, in SQL text or with Column calls. Names are not resolved and types not known.
import type { DataType, Value } from '@tidemark/columnar';
import type { Query } from './sql/statements.ts';

/** A function of the user's: its own text, or where an executor can import it. */
export type UserCode = { readonly source: string } | { readonly module: string; readonly export: string };

export interface UserFunctionSpec {
  readonly name: string;
  readonly code: UserCode;
  readonly returns: DataType;
  /** Whether the code gives `{ zero, add, merge, finish }`, and not a function. */
  readonly isAggregate?: boolean;
}

export interface CallSyntax {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Syntax[];
  readonly distinct?: boolean;
  readonly filter?: Syntax;
}

export interface SortSyntax {
  readonly kind: 'sort';
  readonly child: Syntax;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type Syntax =
  | CallSyntax
  | SortSyntax
  | { readonly kind: 'name'; readonly parts: readonly string[] }
  | { readonly kind: 'star'; readonly qualifier: readonly string[]; readonly except?: readonly string[] }
  | { readonly kind: 'literal'; readonly type: DataType; readonly value: Value }
  /** `DATE '...'` and `TIMESTAMP '...'`, which need the session's zone. */
  | { readonly kind: 'timeLiteral'; readonly type: DataType; readonly text: string }
  | { readonly kind: 'cast'; readonly child: Syntax; readonly type: DataType; readonly lenient: boolean }
  /** A field, item or map value: which one depends on the child's type. */
  | { readonly kind: 'extract'; readonly child: Syntax; readonly key: Syntax; readonly dotted: boolean }
  /** `more` names the further columns of a generator that gives several. */
  | { readonly kind: 'alias'; readonly child: Syntax; readonly name: string; readonly more?: readonly string[] }
  | { readonly kind: 'lambda'; readonly parameters: readonly string[]; readonly body: Syntax }
  /** `value` is what `IN` looks for. */
  | {
      readonly kind: 'subquery';
      readonly form: 'value' | 'exists' | 'in';
      readonly query: Query;
      readonly value?: Syntax;
    }
  | { readonly kind: 'udf'; readonly udf: UserFunctionSpec; readonly args: readonly Syntax[] };

export function call(name: string, ...args: Syntax[]): Syntax {
  return { kind: 'call', name, args };
}

export function literal(type: DataType, value: Value): Syntax {
  return { kind: 'literal', type, value };
}
