// Queries and scripts as they were written. Null stands for a clause that was left out.
import type { Field } from '@tidemark/columnar';
import type { Syntax } from '../syntax.ts';

export type OptionList = readonly (readonly [name: string, value: string])[];

export interface Definition {
  readonly name: string;
  readonly columns: readonly string[] | null;
  readonly query: Query;
}

export interface Query {
  readonly definitions: readonly Definition[];
  readonly body: QueryBody;
  readonly orderBy: readonly Syntax[];
  readonly limit: Syntax | null;
}

export type QueryBody =
  | Select
  | { readonly kind: 'query'; readonly query: Query }
  | { readonly kind: 'values'; readonly rows: readonly (readonly Syntax[])[] }
  | { readonly kind: 'union'; readonly left: QueryBody; readonly right: QueryBody; readonly distinct: boolean };

export interface Select {
  readonly kind: 'select';
  readonly distinct: boolean;
  readonly items: readonly Syntax[];
  readonly from: From | null;
  readonly where: Syntax | null;
  readonly groupBy: readonly Syntax[] | 'all' | null;
  readonly having: Syntax | null;
}

export type NamedSource =
  | { readonly kind: 'name'; readonly name: string; readonly options: OptionList }
  | { readonly kind: 'path'; readonly path: string; readonly format?: string; readonly options: OptionList };

export interface RelationClause {
  readonly kind: 'relation';
  readonly source: NamedSource | QueryBody;
  readonly watermark: { readonly time: Syntax; readonly delay: string; readonly options: OptionList } | null;
  readonly alias: string | null;
  readonly columns: readonly string[] | null;
}

export interface LateralView {
  readonly kind: 'lateral';
  readonly left: From;
  readonly generator: Syntax;
  readonly alias: string | null;
  readonly columns: readonly string[] | null;
}

export type From =
  | RelationClause
  | LateralView
  | {
      readonly kind: 'join';
      readonly left: From;
      readonly right: From;
      readonly type: string;
      readonly on: Syntax | readonly string[] | null;
    };

export interface CreateSource {
  readonly kind: 'stream' | 'table';
  readonly name: string;
  readonly fields: readonly Field[] | undefined;
  readonly format: string;
  readonly options: OptionList;
}

export interface CreateSink {
  readonly kind: 'sink';
  readonly name: string;
  readonly format: string;
  readonly options: OptionList;
  readonly partitionBy: readonly string[];
  readonly query: Query;
}

export type Statement =
  | CreateSource
  | CreateSink
  | ({ readonly kind: 'view' } & Definition)
  | { readonly kind: 'set'; readonly key: string; readonly value: string }
  | { readonly kind: 'print'; readonly query: Query };

export type WrittenStatement = Statement & {
  readonly text: string;
  /** Whether it starts with CREATE OR REPLACE. */
  readonly replaces: boolean;
};
