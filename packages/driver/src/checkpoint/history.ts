// Reads a checkpoint's metadata and log, and changes nothing.
import fs from 'node:fs';
import path from 'node:path';
import { codeOf, damagedCheckpoint, type LogContent, readLog, reasonOf, TidemarkError } from '@tidemark/base';
import type { StorePlace } from '@tidemark/executor';
import { type BaseRecord, type LogRecord, type Standing, standingAfter, START } from './records.ts';

export const FORMAT_VERSION = 1;

export interface Metadata {
  readonly id: string;
  readonly format: number;
}

export interface History extends LogContent<LogRecord> {
  readonly base: BaseRecord;
  readonly standing: Standing;
}

export const logFile = (checkpoint: string): string => path.join(checkpoint, 'log');
export const metadataFile = (checkpoint: string): string => path.join(checkpoint, 'metadata');
export const stateDirectory = (checkpoint: string): string => path.join(checkpoint, 'state');
/** Where state is written anew, until the log names its generation. */
export const stagingDirectory = (checkpoint: string, generation: number): string =>
  path.join(checkpoint, `state.${generation}`);

/** Undefined for a checkpoint that has not been set up. */
export function readHistory(checkpoint: string): History | undefined {
  const id = readId(checkpoint);
  const log = readLog<LogRecord>(logFile(checkpoint), damagedCheckpoint);
  const base = log?.records[0] as BaseRecord | undefined;
  if (id === undefined) {
    // The metadata is written last, so a crash while setting up leaves a log that says nothing.
    const isBlank =
      !log || (log.records.length === 1 && base?.batchId === -1 && base.positions.every((p) => p === null));
    if (isBlank && !fs.existsSync(stateDirectory(checkpoint))) return undefined;
    throw damagedCheckpoint(metadataFile(checkpoint), 'it is missing');
  }
  if (!log || !base) throw damagedCheckpoint(logFile(checkpoint), 'it is missing');
  if (base.id !== id) throw damagedCheckpoint(metadataFile(checkpoint), `its id is not that of ${logFile(checkpoint)}`);
  return { ...log, base, standing: log.records.reduce(standingAfter, START) };
}

/** The place of each partition of an operator. Before its first commit, it has `partitions` empty ones. */
export function storePlaces(
  root: string,
  { id, generation }: Pick<BaseRecord, 'id' | 'generation'>,
  operator: number,
  { versions, tails }: Standing,
  durable: boolean,
  partitions = 0,
): StorePlace[] {
  return (versions.at(operator) ?? Array<number>(partitions).fill(0)).map((version, partition) => ({
    directory: path.join(root, String(operator), String(partition)),
    identity: [id, generation, operator, partition].join('/'),
    version,
    tail: tails.at(operator)?.[partition] ?? [],
    durable,
  }));
}

function readId(checkpoint: string): string | undefined {
  const file = metadataFile(checkpoint);
  let metadata: Partial<Metadata> | null;
  try {
    metadata = JSON.parse(fs.readFileSync(file, 'utf8')) as Partial<Metadata> | null;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw damagedCheckpoint(file, error instanceof SyntaxError ? 'it is not JSON' : reasonOf(error));
  }
  const format = metadata?.format;
  const refuse = (problem: string): never => {
    throw new TidemarkError('UNSUPPORTED_CHECKPOINT_FORMAT', `${file} ${problem}.`);
  };
  if (typeof format === 'number' && format > FORMAT_VERSION)
    refuse(
      `says that the checkpoint has format ${format}, and this version reads format ${FORMAT_VERSION}. Upgrade Tidemark`,
    );
  if (metadata && Object.keys(metadata).join() === 'id')
    refuse("is not Tidemark's: Spark's checkpoints do not carry over. Use a new checkpointLocation");
  if (typeof metadata?.id !== 'string' || format !== FORMAT_VERSION)
    throw damagedCheckpoint(file, 'it lacks its id or format');
  return metadata.id;
}
