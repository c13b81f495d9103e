import { didYouMean, quoted } from '@tidemark/base';
import type { SessionState } from '../session-state.ts';
import { type Settings, SETTINGS, withSetting } from '../settings.ts';

const NAMES = new Map(Object.entries(SETTINGS).map(([name, { key }]) => [key, name as keyof Settings]));

/** A session's settings by Spark's keys. A query keeps those that held when it started. */
export class RuntimeConfig {
  readonly #session: SessionState;
  readonly #unknown = new Map<string, string>();

  /** @internal */
  constructor(session: SessionState) {
    this.#session = session;
  }

  set(key: string, value: string | number | boolean): void {
    const name = NAMES.get(key);
    if (name) {
      this.#session.settings = withSetting(this.#session.settings, name, value, key);
      return;
    }
    this.#unknown.set(key, String(value));
    this.#warnOf(key);
  }

  /** The value as text, as in Spark. */
  get(key: string, fallback?: string): string | undefined {
    const name = NAMES.get(key);
    const value = name ? String(this.#session.settings[name]) : (this.#unknown.get(key) ?? fallback);
    if (value === undefined) this.#warnOf(key);
    return value;
  }

  #warnOf(key: string): void {
    this.#session.listeners.warnSoon([
      { code: 'UNKNOWN_OPTION', message: `The setting ${quoted(key)} has no effect.${didYouMean(key, NAMES.keys())}` },
    ]);
  }
}
