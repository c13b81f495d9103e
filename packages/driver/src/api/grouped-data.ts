import { TidemarkError } from '@tidemark/base';
import { isNumeric } from '@tidemark/columnar';
import { call, groupBy, type Plan, type Syntax } from '@tidemark/planner';
import type { SessionState } from '../session-state.ts';
import { Column, columnSyntax, listed } from './column.ts';
import { DataFrame } from './data-frame.ts';

/** Aggregates as columns, or as `{ column: 'function' }`. */
export type Aggregates = readonly Column[] | readonly [readonly Column[]] | readonly [Readonly<Record<string, string>>];

/** A frame that has been grouped, and waits to be told what to compute. */
export class GroupedData {
  readonly #session: SessionState;
  readonly #plan: Plan;
  readonly #keys: readonly Syntax[];

  /** @internal */
  constructor(session: SessionState, plan: Plan, keys: readonly Syntax[]) {
    this.#session = session;
    this.#plan = plan;
    this.#keys = keys;
  }

  /**
   * One row for each group: its keys, then these.
   *
   * @example
   * frame.groupBy('shop').agg(count('*').alias('orders'), sum('amount').alias('revenue'))
   */
  agg(...aggregates: Aggregates): DataFrame {
    const results = listed<unknown>(aggregates).flatMap((item) => {
      if (item instanceof Column) return [item.syntax];
      if (typeof item === 'object' && item !== null)
        return Object.entries(item).map(([column, name]) => call(String(name), columnSyntax(column)));
      throw new TidemarkError('NOT_COLUMN', "agg takes Columns. For SQL text, write expr('sum(v)').");
    });
    return new DataFrame(this.#session, groupBy(this.#plan, this.#keys, results, this.#session.context));
  }

  /** The number of rows in each group, as the column `count`. */
  count(): DataFrame {
    return this.agg(new Column(call('count', columnSyntax('*'))).alias('count'));
  }

  /** Of the named columns, or of every numeric one. */
  sum(...columns: string[]): DataFrame {
    return this.#each('sum', columns);
  }

  avg(...columns: string[]): DataFrame {
    return this.#each('avg', columns);
  }

  mean(...columns: string[]): DataFrame {
    return this.#each('avg', columns);
  }

  min(...columns: string[]): DataFrame {
    return this.#each('min', columns);
  }

  max(...columns: string[]): DataFrame {
    return this.#each('max', columns);
  }

  #each(name: string, columns: readonly string[]): DataFrame {
    const numeric = this.#plan.output
      .filter(({ type }) => isNumeric(type))
      .map((column): Syntax => ({ kind: 'name', parts: [column.name] }));
    return this.agg(
      (columns.length > 0 ? listed(columns).map(columnSyntax) : numeric).map(
        (column) => new Column(call(name, column)),
      ),
    );
  }
}
