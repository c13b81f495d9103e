const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };

/** The first signal calls `stop`. A second, or one for which that has nothing to stop, ends the process. */
export function onSignal(stop: (signal: string) => boolean): void {
  let isStopping = false;
  for (const [signal, exitCode] of Object.entries(EXIT_CODES)) {
    process.on(signal, () => {
      if (isStopping || !stop(signal)) process.exit(exitCode);
      isStopping = true;
    });
  }
}
