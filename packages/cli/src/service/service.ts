import fs from 'node:fs';
import { quoted, TidemarkError, Turns } from '@tidemark/base';
import type { TextFormat } from '@tidemark/connectors';
import { type Observer, resolvesWithin, type ScriptOptions, type SessionState } from '@tidemark/driver';
import { Monitor } from '../monitor/monitor.ts';
import type { Notice, QuerySummary, StreamSummary } from '../monitor/views.ts';
import { noticeOf } from '../monitor/watched-query.ts';
import { Catalog, type Definition, definitionsIn, isPosted, isSink } from './catalog.ts';
import type { DataFolder } from './data-folder.ts';
import { Launcher } from './launcher.ts';
import type { Log } from './log.ts';
import { PostedStreams } from './posted-streams.ts';
import { Supervisor } from './supervisor.ts';

export interface ServiceSettings {
  readonly allowedAddresses: readonly string[];
  readonly maxBacklogBytes: number;
  readonly script: ScriptOptions;
}

/** Of each query's latest output. */
const KEPT_CHARACTERS = 8 << 20;
/** A query that takes longer to resume does not keep posts waiting. */
const RESUME_WAIT_MS = 5000;

/** What `tidemark serve` runs: it keeps the streams and queries in step with the catalog. Changes take turns. */
export class Service {
  readonly monitor: Monitor;
  readonly streams: PostedStreams;
  private catalog = new Catalog([]);
  private readonly launcher: Launcher;
  /** By name, in lower case. */
  private readonly supervisors = new Map<string, Supervisor>();
  private readonly turns = new Turns();
  private isClosed = false;

  constructor(
    private readonly session: SessionState,
    private readonly folder: DataFolder,
    { allowedAddresses, maxBacklogBytes, script }: ServiceSettings,
    private readonly log: Log,
  ) {
    this.monitor = new Monitor(KEPT_CHARACTERS, (name) => folder.resultsFile(name));
    this.streams = new PostedStreams(folder, maxBacklogBytes, (error) =>
      log('error', 'cannot trim a stream', { error: noticeOf(error) }),
    );
    this.launcher = new Launcher(session, this.streams, folder.confinement(allowedAddresses), {
      ...script,
      checkpoint: folder.checkpoints,
    });
    session.listeners.observers.add(this.monitor);
  }

  /** A mistake in the server's own script throws. A query that cannot start is tried again. */
  async resume(script: string): Promise<void> {
    const catalog = (this.catalog = Catalog.read(this.folder.catalog).with(...definitionsIn(script, true)));
    this.takePosts(
      await this.prepare(
        catalog,
        catalog.all.filter((each) => each.isTrusted || isPosted(each)),
      ),
    );
    const sinks = catalog.all.filter(isSink);
    for (const { statement } of sinks.filter(({ isStopped }) => isStopped)) {
      const watched = this.monitor.watch(statement);
      watched.phase = 'stopped';
      watched.results.load();
    }
    const supervisors = sinks.filter(({ isStopped }) => !isStopped).map((sink) => this.supervise(catalog, sink));
    await resolvesWithin(Promise.allSettled(supervisors.map((supervisor) => supervisor.start(true))), RESUME_WAIT_MS);
  }

  /** All of the script takes effect, or none. */
  submit(sql: string): Promise<{ queries: QuerySummary[]; warnings: Notice[] }> {
    return this.change(async () => {
      const script = definitionsIn(sql, false);
      if (script.length === 0)
        throw new TidemarkError(
          'EMPTY_SCRIPT',
          'The script creates nothing. A SET holds only for the statements after it in the same script.',
        );
      const names = script.filter(isSink).map(({ statement }) => statement.name.toLowerCase());
      const warnings = new Map<string, Notice>();
      const observer: Observer = {
        on: {
          warning: ({ code, message, name }) =>
            (!name || names.includes(name.toLowerCase())) && warnings.set(message, { code, message }),
        },
      };
      this.session.listeners.observers.add(observer);
      await this.apply(this.catalog.changesIn(script)).finally(() => this.session.listeners.observers.delete(observer));
      return { queries: names.map((name) => this.monitor.find(name).summary()), warnings: [...warnings.values()] };
    });
  }

  stopQuery(nameOrId: string, { drain, purge }: { drain: boolean; purge: boolean }): Promise<QuerySummary> {
    return this.change(async () => {
      const watched = this.monitor.find(nameOrId);
      const [{ name }, sink] = [watched, this.catalog.sink(watched.name)];
      if (drain && watched.state !== 'running')
        throw new TidemarkError(
          'QUERY_NOT_RUNNING',
          `The query is ${watched.state}, and only one that runs can be drained. Stop it without drain, or start it again first.`,
        );
      // If this fails, the query is restarted as after any failure.
      if (drain) await watched.query?.stop({ drain });
      await this.halt(name);
      // If removing is cut short, the query is still there to be purged again.
      if (sink) await this.store(this.catalog.with({ ...sink, isStopped: true }));
      for (const stream of this.streams.all) stream.release(name);
      if (purge) await this.purge(name);
      if (purge && !sink?.isTrusted) await this.store(this.catalog.without(this.catalog.sink(name)));
      this.log('info', 'query stopped', { query: name, drain, purge });
      return watched.summary();
    });
  }

  dropStream(name: string): Promise<StreamSummary> {
    return this.change(async () => {
      const [stream, definition] = [this.streams.find(name), this.catalog.source(name) as Definition];
      const [[reader], summary] = [this.catalog.readersOf(definition), stream.summary()];
      if (definition.isTrusted)
        throw new TidemarkError('NAME_IN_USE', `${quoted(name)} belongs to the script that the server starts with.`);
      if (reader)
        throw new TidemarkError(
          'NAME_IN_USE',
          `The query ${quoted(reader.statement.name)} reads ${quoted(name)}. Delete it first, with ?purge=true.`,
        );
      await this.streams.remove(stream);
      await this.store(this.catalog.without(definition));
      this.log('info', 'stream removed', { stream: name });
      return summary;
    });
  }

  /** Each query finishes its batch. Streams take posts until they are closed in turn. */
  stopQueries(): Promise<void> {
    this.isClosed = true;
    return this.turns.take(async () => {
      await Promise.all(Array.from(this.supervisors.values(), (supervisor) => supervisor.stop()));
      await Promise.all(this.monitor.queries.map(({ results }) => results.close()));
    });
  }

  private change<T>(work: () => Promise<T>): Promise<T> {
    if (this.isClosed) throw new TidemarkError('SERVER_STOPPING', 'The server is stopping. Try again once it is back.');
    return this.turns.take(work);
  }

  private async apply(changes: readonly Definition[]): Promise<void> {
    const next = this.catalog.with(...changes);
    const formats = await this.prepare(next, changes);
    const undoings: (() => Promise<void>)[] = [];
    try {
      for (const sink of changes.filter(isSink)) {
        const { name } = sink.statement;
        const hadCheckpoint = fs.existsSync(this.folder.checkpointOf(name));
        undoings.push(() => this.undo(name, hadCheckpoint));
        await this.halt(name);
        await this.supervise(next, sink).start(false);
      }
      await this.store(next);
    } catch (error) {
      for (const undo of undoings) await undo();
      throw withRemedy(error);
    }
    this.takePosts(formats);
    this.log('info', 'script applied', {
      created: changes.map(({ statement }) => `${statement.kind} ${statement.name}`),
    });
  }

  /** Puts a query back as the catalog has it. One that is not there stays as stopped if it has written anything. */
  private async undo(name: string, hadCheckpoint: boolean): Promise<void> {
    await this.halt(name);
    const [before, watched] = [this.catalog.sink(name), this.monitor.find(name)];
    if (before && !before.isStopped)
      return this.supervise(this.catalog, before)
        .start(true)
        .catch(() => undefined);
    for (const stream of this.streams.all) stream.release(watched.name);
    if (!before && !hadCheckpoint && watched.history.totals.outputRows === 0) await this.purge(name);
  }

  /** Checks definitions, and opens the logs of those that take posts. */
  private async prepare(
    catalog: Catalog,
    definitions: readonly Definition[],
  ): Promise<Map<string, TextFormat | undefined>> {
    const formats = new Map<string, TextFormat | undefined>();
    for (const definition of definitions) {
      const format = await this.launcher.check(catalog, definition);
      if (!isSink(definition)) formats.set(definition.statement.name, format);
    }
    for (const [name, format] of formats) if (format) await this.streams.open(name);
    return formats;
  }

  private takePosts(formats: ReadonlyMap<string, TextFormat | undefined>): void {
    for (const [name, format] of formats) this.streams.get(name)?.define(format);
  }

  private supervise(catalog: Catalog, sink: Definition): Supervisor {
    const key = sink.statement.name.toLowerCase();
    // A query keeps the spelling that it first had.
    const watched =
      this.monitor.queries.find(({ name }) => name.toLowerCase() === key) ?? this.monitor.watch(sink.statement);
    const named = catalog
      .needsOf(sink)
      .filter(isPosted)
      .map(({ statement }) => this.streams.get(statement.name));
    for (const stream of this.streams.all) stream.hold(watched.name, named.includes(stream));
    const supervisor = new Supervisor(watched, () => this.launcher.start(catalog, sink, watched.name), this.log);
    this.supervisors.set(key, supervisor);
    return supervisor;
  }

  private async halt(name: string): Promise<void> {
    await this.supervisors.get(name.toLowerCase())?.stop();
    this.supervisors.delete(name.toLowerCase());
  }

  private async purge(name: string): Promise<void> {
    const watched = this.monitor.find(name);
    await watched.results.close();
    await this.folder.remove(this.folder.resultsFile(name));
    await this.folder.remove(this.folder.checkpointOf(name));
    this.monitor.forget(watched);
  }

  private async store(catalog: Catalog): Promise<void> {
    await catalog.save(this.folder.catalog);
    this.catalog = catalog;
  }
}

/** Over HTTP, nobody can choose a checkpoint. */
function withRemedy(error: unknown): unknown {
  if (error instanceof TidemarkError)
    error.message = error.message.replace(
      'use a new checkpointLocation',
      'choose another name, or first delete the query with ?purge=true',
    );
  return error;
}
