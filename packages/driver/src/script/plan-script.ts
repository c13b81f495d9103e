// Turns a script into its outputs. Nothing runs until all of it has been checked.
import type { Readable, Writable } from 'node:stream';
import { TidemarkError } from '@tidemark/base';
import { type Access, FULL_ACCESS, type PrintFormat, sampleStream } from '@tidemark/connectors';
import {
  type CreateSink,
  operations,
  type OutputMode,
  parseScript,
  type Plan,
  planQuery,
  type Statement,
  type WatermarkOptions,
} from '@tidemark/planner';
import { RuntimeConfig } from '../api/runtime-config.ts';
import type { SessionState } from '../session-state.ts';
import type { Settings } from '../settings.ts';
import {
  catalogOf,
  parametersOf,
  type ScriptContext,
  type SourceClause,
  sourceOf,
  type SqlParameters,
  STDIN,
} from './catalog.ts';
import { type Manner, mannerOf } from './manner.ts';

export interface ScriptOptions {
  /** A folder for the checkpoints of the script's queries. */
  readonly checkpoint?: string;
  /** For the queries that name none. */
  readonly outputMode?: OutputMode;
  /** How a bare SELECT prints. By default, as a table. */
  readonly format?: PrintFormat;
  /** Whether printed CSV guards text that a spreadsheet would run as a formula. */
  readonly escapeFormulas?: boolean;
  /** Whether to wait for more files, where the queries would otherwise end. */
  readonly follow?: boolean;
  /** Whether every window is emitted when the input ends. By default it is, unless there is a checkpoint. */
  readonly drain?: boolean;
  /** For the watermarks that do not say otherwise. */
  readonly watermark?: WatermarkOptions;
  /** For the queries that name none. Each sink gets a folder in it, as it does for its checkpoint. */
  readonly lateRowsPath?: string;
  readonly badRecordsPath?: string;
  readonly parameters?: SqlParameters;
  /** The values of `${NAME}` in options and paths. By default, the environment. */
  readonly variables?: Readonly<Record<string, string | undefined>>;
  /** By default, those of the process. */
  readonly stdin?: Readable;
  readonly stdout?: Writable;
}

interface PlanOptions extends ScriptOptions {
  readonly fromStart?: ScriptContext['fromStart'];
}

export interface Output extends Manner {
  /** Absent for a bare SELECT. */
  readonly sink?: Pick<CreateSink, 'name' | 'format' | 'options' | 'partitionBy'>;
  readonly checkpoint?: string;
  readonly lateRowsPath?: string;
  readonly badRecordsPath?: string;
  readonly settings: Settings;
  readonly access: Access;
}

/** The options of CREATE SINK that are about its query. */
const QUERY_OPTIONS = ['outputmode', 'trigger', 'checkpointlocation', 'laterowspath', 'badrecordspath'];

/** A statement with what a server, whose statements have several authors, adds to it. */
export type HostedStatement = Statement & {
  readonly access?: Access;
  /** Takes the place of what the statements before it have set. */
  readonly settings?: Settings;
  readonly makeSource?: SourceClause['makeSource'];
};

export async function planScript(session: SessionState, text: string, options: PlanOptions): Promise<Output[]> {
  return planStatements(session, parseScript(text, parametersOf(options.parameters)), options);
}

export async function planStatements(
  session: SessionState,
  statements: readonly HostedStatement[],
  options: PlanOptions,
): Promise<Output[]> {
  const expandFor =
    ({ access = FULL_ACCESS }: HostedStatement) =>
    (value: string): string =>
      withVariables(value, options.variables ?? process.env, access);
  const optionOf = (statement: Statement, name: string): string | undefined => {
    const found =
      statement.kind === 'sink' ? statement.options.findLast(([given]) => given.toLowerCase() === name) : undefined;
    return found && expandFor(statement)(found[1]);
  };
  const foldersOf = (option: string, root: string | undefined): (string | undefined)[] =>
    queryFolders(statements, root).map((folder, i) => optionOf(statements[i], option) ?? folder);
  const checkpoints = foldersOf('checkpointlocation', options.checkpoint);
  const [late, bad] = [
    foldersOf('laterowspath', options.lateRowsPath),
    foldersOf('badrecordspath', options.badRecordsPath),
  ];
  for (const statement of statements) {
    if (optionOf(statement, 'checkpointlocation') !== undefined)
      statement.access?.unconfined('The option checkpointLocation');
    if (namesStdin(statement)) statement.access?.unconfined('Standard input');
  }
  const shared: ScriptContext = {
    fromStart: options.fromStart,
    watermark: options.watermark,
    stdin: namesStdin(statements) ? await sampleStream(STDIN, options.stdin ?? process.stdin) : undefined,
    remembered: new Map(
      checkpoints.flatMap((folder) => (folder === undefined ? [] : session.backend.inferencesIn(folder))),
    ),
  };
  const define = (name: string, plan: Plan): [] => (session.views.set(name.toLowerCase(), plan), []);

  return statements.flatMap((statement, i): Output[] => {
    const [expand, access] = [expandFor(statement), statement.access ?? FULL_ACCESS];
    const script = { ...shared, expand, access };
    session.settings = statement.settings ?? session.settings;
    if (statement.kind === 'set') return (new RuntimeConfig(session).set(statement.key, expand(statement.value)), []);
    if (!('query' in statement))
      return define(statement.name, sourceOf(session, statement, statement.kind === 'stream', script));
    const plan = planQuery(statement.query, catalogOf(session, script));
    if (statement.kind === 'view')
      return define(statement.name, statement.columns ? operations.rename(plan, statement.columns) : plan);
    const { settings } = session;
    const [checkpoint, sink] = [checkpoints[i], statement.kind === 'sink' ? statement : undefined];
    const wishes = {
      ...options,
      checkpoint,
      canDrain: session.backend.canDrain,
      setsRecordsAside: bad[i] !== undefined,
      format: sink?.format,
      outputMode: optionOf(statement, 'outputmode') ?? options.outputMode,
      trigger: optionOf(statement, 'trigger'),
    };
    const own = sink?.options
      .filter(([name]) => !QUERY_OPTIONS.includes(name.toLowerCase()))
      .map(([name, value]) => [name, expand(value)] as const);
    return [
      {
        ...mannerOf(plan, wishes, settings),
        sink: sink && { ...sink, options: own ?? [] },
        checkpoint,
        lateRowsPath: late[i],
        badRecordsPath: bad[i],
        settings,
        access,
      },
    ];
  });
}

export async function explainScript({ backend }: SessionState, outputs: readonly Output[]): Promise<string> {
  const explained: string[] = [];
  for (const { plan, mode, schedule, sink, settings } of outputs) {
    const manner = !schedule || schedule.emitsOnce ? 'one final table' : `${mode} mode`;
    const title = `${sink ? `Sink ${sink.name} (${sink.format})` : 'SELECT'}, ${manner}`;
    await backend.explain(plan, settings, (text) => explained.push(`${title}\n${text}`));
  }
  return explained.join('\n');
}

/** The root may be a URL, which `path.join` would spoil. */
export const sinkFolder = (root: string, name: string): string =>
  `${root}/sink-${encodeURIComponent(name.toLowerCase())}`;

/** A query's folder does not change when a sink is added to the script. */
function queryFolders(statements: readonly Statement[], root: string | undefined): (string | undefined)[] {
  let selects = 0;
  return statements.map((statement) => {
    if (root === undefined) return undefined;
    if (statement.kind === 'sink') return sinkFolder(root, statement.name);
    return statement.kind !== 'print' ? undefined : ++selects === 1 ? root : `${root}/select-${selects}`;
  });
}

function withVariables(text: string, variables: NonNullable<ScriptOptions['variables']>, access: Access): string {
  return text.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    access.unconfined('An environment variable');
    const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
    if (value !== undefined) return value;
    throw new TidemarkError(
      'UNBOUND_VARIABLE',
      `The script uses \${${name}}, which has no value. Set that environment variable.`,
    );
  });
}

/** Whether `stdin` stands anywhere in some syntax as a table, a path, or the option `path`. */
function namesStdin(syntax: unknown): boolean {
  if (typeof syntax !== 'object' || syntax === null) return false;
  const { name, path: location, options, 0: option, 1: value } = syntax as Partial<Record<string, unknown>>;
  const isSource = options !== undefined && !('format' in syntax) && String(name ?? location).toLowerCase() === STDIN;
  return (
    isSource || (value === STDIN && String(option).toLowerCase() === 'path') || Object.values(syntax).some(namesStdin)
  );
}
