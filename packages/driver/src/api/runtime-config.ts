import { didYouMean, quoted } from '@tidemark/base';
import type { SessionState } from '../session-state.ts';
import { type SettingName, SETTINGS, withSetting } from '../settings.ts';

const NAMES = new Map(Object.entries(SETTINGS).map(([name, { key }]) => [key, name as SettingName]));

/** A session's settings by Spark's keys. A query keeps those that held when it started. */
export class RuntimeConfig {
  readonly #session: SessionState;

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
    const { settings, backend } = this.#session;
    this.#session.settings = { ...settings, others: { ...settings.others, [key]: String(value) } };
    if (!backend.passesOn(key)) this.#warnOf(key);
  }

  /** The value as text, as in Spark. */
  get(key: string, fallback?: string): string | undefined {
    const name = NAMES.get(key);
    const { settings } = this.#session;
    const value = name ? String(settings[name]) : Object.hasOwn(settings.others, key) ? settings.others[key] : fallback;
    if (value === undefined) this.#warnOf(key);
    return value;
  }

  #warnOf(key: string): void {
    this.#session.listeners.warnSoon([
      { code: 'UNKNOWN_OPTION', message: `The setting ${quoted(key)} has no effect.${didYouMean(key, NAMES.keys())}` },
    ]);
  }
}
