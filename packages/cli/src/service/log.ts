export type Log = (level: 'info' | 'warn' | 'error', message: string, fields?: object) => void;

/** One JSON object to a line, on standard error. */
export function jsonLog(quiet: boolean): Log {
  return (level, message, fields) => {
    if (level !== 'info' || !quiet)
      process.stderr.write(`${JSON.stringify({ time: new Date(), level, message, ...fields })}\n`);
  };
}
