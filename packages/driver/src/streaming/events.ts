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

type Listener<Name extends keyof StreamEvents> = (event: StreamEvents[Name]) => unknown;

/** Unlike with an `EventEmitter`, a listener that throws or rejects disturbs neither the query nor the other listeners. */
export class Listeners {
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
    for (const listener of [...this.of(name)]) {
      const call = async (): Promise<unknown> => listener(event);
      call().catch((error: unknown) =>
        printWarning({ code: 'LISTENER_FAILED', message: `A '${name}' listener threw: ${String(error)}` }),
      );
    }
  }

  /** With no listener, a warning goes to standard error. */
  warn(warning: WarningEvent): void {
    if (this.of('warning').size > 0) this.emit('warning', warning);
    else printWarning(warning);
  }
}

function printWarning({ code, message }: WarningEvent): void {
  process.emitWarning(message, { type: 'TidemarkWarning', code });
}
