import { quoted, TidemarkError } from '@tidemark/base';
import { SINKS } from '@tidemark/connectors';
import type { Plan } from '@tidemark/planner';
import type { SessionState } from '../session-state.ts';
import type { OptionValue } from './configurable.ts';
import { Writer } from './writer.ts';

/** What to do when the folder holds something already. */
export type SaveMode = 'errorifexists' | 'error' | 'append' | 'overwrite' | 'ignore';

const SAVE_MODES = ['errorifexists', 'append', 'overwrite', 'ignore'] as const;

/**
 * Writes a frame that is no stream.
 *
 * @example
 * await totals.write.mode('overwrite').partitionBy('day').parquet('totals/');
 */
export class DataFrameWriter extends Writer {
  readonly #session: SessionState;
  readonly #plan: Plan;
  #mode: (typeof SAVE_MODES)[number] = 'errorifexists';

  /** @internal */
  constructor(session: SessionState, plan: Plan) {
    super();
    this.#session = session;
    this.#plan = plan;
  }

  mode(mode: SaveMode): this {
    const known = SAVE_MODES.find(
      (candidate) =>
        candidate ===
        String(mode)
          .toLowerCase()
          .replace(/^error$/, 'errorifexists'),
    );
    if (!known)
      throw new TidemarkError(
        'INVALID_SAVE_MODE',
        `There is no save mode ${quoted(String(mode))}. Use one of: ${SAVE_MODES.join(', ')}.`,
      );
    this.#mode = known;
    return this;
  }

  async save(path?: string | URL): Promise<void> {
    const format = this.givenFormat([...SINKS.keys()]);
    const request = {
      ...this.requestFor(format, path, this.#plan, this.#session.settings.timeZone),
      saveMode: this.#mode,
    };
    await this.#session.run(this.#plan, request);
  }

  csv(path: string | URL, options: Readonly<Record<string, OptionValue>> = {}): Promise<void> {
    return this.format('csv').options(options).save(path);
  }

  json(path: string | URL, options: Readonly<Record<string, OptionValue>> = {}): Promise<void> {
    return this.format('json').options(options).save(path);
  }

  text(path: string | URL, options: Readonly<Record<string, OptionValue>> = {}): Promise<void> {
    return this.format('text').options(options).save(path);
  }

  parquet(path: string | URL, options: Readonly<Record<string, OptionValue>> = {}): Promise<void> {
    return this.format('parquet').options(options).save(path);
  }
}
