import { Session } from '@tidemark/driver';
import type { ServeJob } from './arguments.ts';
import { checkDoors } from './http/guard.ts';
import { DEFAULT_HOST, DEFAULT_PORT, type HttpServer, listen } from './http/http-server.ts';
import { DataFolder } from './service/data-folder.ts';
import { jsonLog } from './service/log.ts';
import { Service } from './service/service.ts';
import { onSignal } from './signals.ts';

/** Runs until a signal. */
export async function serve(session: Session, job: ServeJob): Promise<void> {
  const { port = DEFAULT_PORT, host = DEFAULT_HOST, token, allowedHosts = [] } = job.http;
  checkDoors({ host, token, allowedHosts }, 'Set TIDEMARK_TOKEN, or give --token-file.');
  const [state, log] = [Session.stateOf(session), jsonLog(job.quiet)];
  session.streams.on(
    'warning',
    ({ code, message, name }) => code === 'STREAM_FAILED' || log('warn', message, { code, query: name }),
  );
  const signalled = new Promise<string>((resolve) => onSignal((signal) => (resolve(signal), true)));

  const folder = new DataFolder(job.data);
  const service = new Service(state, folder, job, log);
  let server: HttpServer | undefined;
  try {
    await service.resume(job.text);
    const onFault = (error: Error): void => log('error', 'request failed', { error: error.stack });
    server = await listen({
      port,
      host,
      token,
      allowedHosts,
      session: state,
      monitor: service.monitor,
      service,
      onFault,
    });
    log('info', 'listening', { url: server.url, data: folder.root });
    log('info', 'stopping', { signal: await signalled });
  } finally {
    const stopped = service.stopQueries();
    await Promise.all([stopped, server?.close(stopped)]);
    await service.streams.close();
    folder.close();
  }
  log('info', 'stopped');
}
