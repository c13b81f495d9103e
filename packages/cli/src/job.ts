import { codeOf } from '@tidemark/base';
import { withoutControls } from '@tidemark/connectors';
import { createSession, explainScript, planScript, Session, tune } from '@tidemark/driver';
import type { Job } from './arguments.ts';
import { inspectCheckpoint } from './checkpoint.ts';
import { Reporter } from './reporter.ts';
import { run } from './run.ts';
import { tuningReport } from './tuning-report.ts';

/** Returns the exit code. */
export async function runJob(job: Job): Promise<number> {
  const reporter = new Reporter(job.quiet || job.command !== 'run', job.command === 'run' && !job.script.follow);
  let session: Session | undefined;
  try {
    await perform((session = createSession(job.session)), job, reporter);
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

async function perform(session: Session, job: Job, reporter: Reporter): Promise<void> {
  // The server's libraries are loaded only for it.
  if (job.command === 'serve') return (await import('./serve.ts')).serve(session, job);
  session.streams.on(
    'warning',
    ({ code, message }) => code === 'STREAM_FAILED' || reporter.say(`Warning: [${code}] ${message}`),
  );
  const state = Session.stateOf(session);
  const print = (text: string): void => void process.stdout.write(withoutControls(text));
  switch (job.command) {
    case 'run':
      return run(session, job, reporter);
    case 'checkpoint':
      return inspectCheckpoint(session, job);
    case 'explain':
      return print(await explainScript(state, await planScript(state, job.text, job.script)));
    case 'tune':
      for await (const tuning of tune(state, job.text, job.script, job.session.executors)) print(tuningReport(tuning));
  }
}

function causesOf(error: unknown): unknown[] {
  return error instanceof Error ? [error, ...causesOf(error.cause)] : [];
}
