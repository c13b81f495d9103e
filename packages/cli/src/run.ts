import { Writable } from 'node:stream';
import { codeOf } from '@tidemark/base';
import { withoutControls } from '@tidemark/connectors';
import { createSession, explainScript, planScript, Session, type StreamingQuery, tune } from '@tidemark/driver';
import type { Job, ScriptJob } from './arguments.ts';
import { inspectCheckpoint } from './checkpoint.ts';
import { Reporter } from './reporter.ts';
import { tuningReport } from './tuning-report.ts';

const SIGNAL_EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };

/** Returns the exit code. */
export async function runJob(job: Job): Promise<number> {
  const reporter = new Reporter(job.quiet || job.command !== 'run', job.command === 'run' && !job.script.follow);
  let session: Session | undefined;
  try {
    session = createSession(job.session);
    session.streams.on(
      'warning',
      ({ code, message }) => code === 'STREAM_FAILED' || reporter.say(`Warning: [${code}] ${message}`),
    );
    if (job.command === 'run') await run(session, job, reporter);
    else if (job.command === 'checkpoint') await inspectCheckpoint(session, job);
    else if (job.command === 'tune')
      for await (const tuning of tune(Session.stateOf(session), job.text, job.script))
        process.stdout.write(withoutControls(tuningReport(tuning)));
    else
      process.stdout.write(
        withoutControls(explainScript(await planScript(Session.stateOf(session), job.text, job.script))),
      );
    return 0;
  } catch (error) {
    if (causesOf(error).some((cause) => codeOf(cause) === 'EPIPE')) return 0;
    // An error with no code is a fault of ours, and its stack belongs in the report.
    reporter.say(`Error: ${error instanceof Error ? (codeOf(error) ? error.message : error.stack) : String(error)}`);
    return 1;
  } finally {
    reporter.stop();
    await session?.stop();
  }
}

async function run(session: Session, { text, script }: ScriptJob, reporter: Reporter): Promise<void> {
  Session.stateOf(session).onAdvance = (advance) => reporter.advance(advance);
  session.streams.on('progress', (progress) => reporter.noteBatch(progress));
  onSignal(() => session.streams.active, script.drain ?? false, reporter);
  const queries = await session.runScript(text, { ...script, stdout: outputBeside(reporter) });
  await Promise.all(queries.map((query) => query.awaitTermination()));
  reporter.stop();
  reporter.summarize(script.checkpoint !== undefined);
}

/** The first signal stops the queries cleanly. A second, or one that finds no query to stop, ends the process. */
function onSignal(active: () => StreamingQuery[], drain: boolean, reporter: Reporter): void {
  let isStopping = false;
  for (const [signal, exitCode] of Object.entries(SIGNAL_EXIT_CODES)) {
    process.on(signal, () => {
      if (isStopping || active().length === 0) {
        reporter.stop();
        process.exit(exitCode);
      }
      isStopping = true;
      reporter.say(`Stopping on ${signal}. A second one ends the process at once.`);
      // A failure is heard by the wait for the query's end.
      for (const query of active()) query.stop({ drain }).catch(() => undefined);
    });
  }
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

function causesOf(error: unknown): unknown[] {
  return error instanceof Error ? [error, ...causesOf(error.cause)] : [];
}
