import { Writable } from 'node:stream';
import { Session } from '@tidemark/driver';
import type { ScriptJob } from './arguments.ts';
import type { Reporter } from './reporter.ts';
import { onSignal } from './signals.ts';

export async function run(
  session: Session,
  { text, script, ui, detach }: ScriptJob,
  reporter: Reporter,
): Promise<void> {
  Session.stateOf(session).listeners.observers.add(reporter);
  onSignal((signal) => {
    const { active } = session.streams;
    if (active.length === 0) return false;
    reporter.say(`Stopping on ${signal}. A second one ends the process at once.`);
    // A failure is heard by the wait for the query's end.
    for (const query of active) query.stop({ drain: script.drain }).catch(() => undefined);
    return true;
  });
  if (ui) reporter.say(`The page is at ${(await (await import('./ui.ts')).serveUi(session, ui)).url}`);
  const queries = await session.runScript(text, { ...script, stdout: outputBeside(reporter) });
  if (detach) {
    reporter.say(`${queries.length} running. To attach, add ;session_id=${session.sessionId} to the URL.`);
    return session.stop({ detach });
  }
  await Promise.all(queries.map((query) => query.awaitTermination()));
  reporter.stop();
  reporter.summarize(script.checkpoint !== undefined);
}

/** Standard output, with the progress line cleared before each write. */
function outputBeside(reporter: Reporter): Writable {
  const output = new Writable({
    decodeStrings: false,
    write(text: string, _, done) {
      reporter.clear();
      process.stdout.write(text, done);
    },
  });
  // A failed write reaches its writer, which fails the batch.
  return Object.assign(
    output.on('error', () => undefined),
    { isTTY: process.stdout.isTTY },
  );
}
