/** An error with a stable `code`: Spark's error class where Spark has one. The message says what to change. */
export class TidemarkError extends Error {
  override readonly name: string = 'TidemarkError';
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(`[${code}] ${message}`, options);
    this.code = code;
  }
}

/** A fault that may pass, such as a broker that is restarting. The driver tries again for a while. */
export class TransientError extends TidemarkError {
  override readonly name: string = 'TransientError';
}

/** Something that a user should know, and that does not stop a query. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

/** An error as plain data. Cloning an `Error` to another thread loses its class and code. */
export interface PlainError {
  readonly name: string;
  readonly code?: string;
  readonly message: string;
  readonly stack?: string;
  readonly cause?: PlainError;
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** An error's message without its leading code, for use inside another message. */
export function reasonOf(error: unknown): string {
  if (error instanceof TidemarkError) return error.message.slice(error.code.length + 3);
  return error instanceof Error ? error.message : String(error);
}

export function toPlainError(error: unknown): PlainError {
  if (!(error instanceof Error)) return { name: 'Error', message: String(error) };
  const cause = error.cause === undefined ? undefined : toPlainError(error.cause);
  return { name: error.name, code: codeOf(error), message: reasonOf(error), stack: error.stack, cause };
}

export function fromPlainError({ name, code, message, stack, cause }: PlainError): Error {
  const options = cause && { cause: fromPlainError(cause) };
  const error =
    (name === 'TidemarkError' || name === 'TransientError') && code
      ? new (name === 'TransientError' ? TransientError : TidemarkError)(code, message, options)
      : Object.assign(new Error(message, options), { name }, code && { code });
  return Object.assign(error, stack && { stack });
}

/** A user's value as it appears in a message: quoted, cut short, and with no raw control character. */
export function quoted(text: string): string {
  const shown = text.length > 120 ? `${text.slice(0, 120)}...` : text;
  return `'${shown.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`;
}

export function damagedCheckpoint(file: string, problem: string): TidemarkError {
  return new TidemarkError(
    'CHECKPOINT_DAMAGED',
    `${file} is damaged: ${problem}. Restore the checkpoint from a backup, or start again with a new checkpointLocation.`,
  );
}
