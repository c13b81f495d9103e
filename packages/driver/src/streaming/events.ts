import type { Warning } from '@tidemark/base';
import type { Advance } from '../engine/batch-run.ts';
import type { StreamingQueryProgress } from './progress.ts';

interface QueryEvent {
  readonly id: string;
  readonly runId: string;
  readonly name: string | null;
}

/** Something to know that does not stop a query. A warning about a running query names it. */
export interface WarningEvent extends Partial<QueryEvent> {
  readonly code: string;
  readonly message: string;
}

/** By name, what `session.streams.on` passes to a listener. */
export interface StreamEvents {
  started: QueryEvent & { readonly timestamp: string };
  progress: StreamingQueryProgress;
  /** When a query runs out of input, and every ten seconds while it has none. */
  idle: QueryEvent & { readonly timestamp: string };
  terminated: QueryEvent & { readonly exception: Error | null };
  warning: WarningEvent;
}

/** A batch's first output rows. */
export interface BatchCopy {
  readonly runId: string;
  readonly batchId: number;
  /** As JSON, each with its line end. */
  readonly lines: string;
  /** Of the whole batch. */
  readonly outputRows: number;
}

/** The command and the web page. An observer is no listener: what nobody listens for still goes to standard error. */
export interface Observer {
  /** How much of each batch's output it wants, in characters. */
  readonly copyLimit?: number;
  /** The batch commits once this has resolved. */
  onCopy?(copy: BatchCopy): Promise<void>;
  onAdvance?(advance: Advance): void;
  readonly on?: { readonly [Name in keyof StreamEvents]?: Listener<Name> };
}

type Listener<Name extends keyof StreamEvents> = (event: StreamEvents[Name]) => unknown;

/** Unlike with an `EventEmitter`, a listener that throws or rejects disturbs neither the query nor the other listeners. */
export class Listeners {
  readonly observers = new Set<Observer>();
  private readonly byName: { [Name in keyof StreamEvents]: Set<Listener<Name>> } = {
    started: new Set(),
    progress: new Set(),
    idle: new Set(),
    terminated: new Set(),
    warning: new Set(),
  };

  get names(): string[] {
    return Object.keys(this.byName);
  }

  of<Name extends keyof StreamEvents>(name: Name): Set<Listener<Name>> {
    return this.byName[name];
  }

  emit<Name extends keyof StreamEvents>(name: Name, event: StreamEvents[Name]): void {
    for (const listener of [...Array.from(this.observers, ({ on }) => on?.[name]), ...this.of(name)]) {
      const call = async (): Promise<unknown> => listener?.(event);
      call().catch((error: unknown) =>
        printWarning({ code: 'LISTENER_FAILED', message: `A '${name}' listener threw: ${String(error)}` }),
      );
    }
  }

  /** With no listener, a warning goes to standard error. */
  warn(warning: WarningEvent): void {
    if (this.of('warning').size === 0) printWarning(warning);
    this.emit('warning', warning);
  }

  /** From a call that returns at once, a warning waits a turn, so that a listener added right after it still hears. */
  warnSoon(warnings: readonly Warning[]): void {
    for (const warning of warnings) queueMicrotask(() => this.warn(warning));
  }

  advance(advance: Advance): void {
    for (const observer of this.observers) observer.onAdvance?.(advance);
  }
}

function printWarning({ code, message }: WarningEvent): void {
  process.emitWarning(message, { type: 'TidemarkWarning', code });
}
