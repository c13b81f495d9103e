import { TidemarkError } from '@tidemark/base';
import type { Field } from '@tidemark/columnar';
import type { SinkRequest } from '@tidemark/connectors';
import type { Plan } from '@tidemark/planner';
import { checkedName, listed } from './column.ts';
import { Configurable } from './configurable.ts';

export const FILE_FORMATS = ['csv', 'json', 'text', 'parquet'];

/** What the writers of streams and of other frames share. */
export abstract class Writer extends Configurable {
  #partitionBy: readonly string[] = [];

  /** Puts files in folders named `column=value`. The files then leave those columns out. */
  partitionBy(...columns: readonly string[] | readonly [readonly string[]]): this {
    this.#partitionBy = listed(columns).map(checkedName);
    return this;
  }

  /** @internal */
  protected requestFor(format: string, path: string | URL | undefined, plan: Plan, timeZone: string): SinkRequest {
    if (this.#partitionBy.length > 0 && !FILE_FORMATS.includes(format)) {
      throw new TidemarkError(
        'UNSUPPORTED_FEATURE.PARTITION_BY',
        `partitionBy names folders, and ${format} writes none. Leave it out.`,
      );
    }
    const fields = plan.output.map(({ name, type }): Field => ({ name, type }));
    return {
      format,
      path: path?.toString(),
      fields,
      options: this.givenOptions(),
      partitionBy: this.#partitionBy,
      timeZone,
    };
  }
}
