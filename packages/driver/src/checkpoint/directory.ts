import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { atExit, loadPackage, replaceFile, reasonOf, syncDirectories, TidemarkError } from '@tidemark/base';
import { damagedCheckpoint } from './errors.ts';

const FORMAT_VERSION = 1;

interface Metadata {
  readonly id: string;
  readonly format: number;
}

/** A checkpoint's folder, locked for one query. Without a location it is temporary, and goes when it is closed. */
export class CheckpointDirectory {
  readonly path: string;
  readonly durable: boolean;
  private readonly release: () => void;

  constructor(location: string | undefined) {
    this.durable = location !== undefined;
    if (location === undefined) {
      this.path = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-'));
      const remove = (): void => fs.rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
      const forget = atExit(remove);
      this.release = () => (forget(), remove());
    } else {
      this.path = location;
      const descriptor = lock(location);
      this.release = () => fs.closeSync(descriptor);
    }
  }

  get logFile(): string {
    return path.join(this.path, 'log');
  }

  get stateDirectory(): string {
    return path.join(this.path, 'state');
  }

  /** Where re-hashed state is built, until the log names its generation. */
  stagingDirectory(generation: number): string {
    return path.join(this.path, `state.${generation}`);
  }

  /** The id of the query, or undefined for a checkpoint that has not been set up. */
  readId(): string | undefined {
    const file = path.join(this.path, 'metadata');
    if (!fs.existsSync(file)) return undefined;
    let metadata: Partial<Metadata> | null;
    try {
      metadata = JSON.parse(fs.readFileSync(file, 'utf8')) as Partial<Metadata> | null;
    } catch (error) {
      throw damagedCheckpoint(file, reasonOf(error));
    }
    if (typeof metadata?.id !== 'string') throw damagedCheckpoint(file, 'it holds no id');
    if (metadata.format === FORMAT_VERSION) return metadata.id;
    const problem =
      metadata.format === undefined
        ? "is not Tidemark's: Spark's checkpoints do not carry over. Use a new checkpointLocation"
        : `has format ${metadata.format}, and this version reads format ${FORMAT_VERSION}. Upgrade Tidemark`;
    throw new TidemarkError('UNSUPPORTED_CHECKPOINT_FORMAT', `The checkpoint ${this.path} ${problem}.`);
  }

  async writeId(): Promise<string> {
    const metadata: Metadata = { id: randomUUID(), format: FORMAT_VERSION };
    await replaceFile(path.join(this.path, 'metadata'), `${JSON.stringify(metadata)}\n`, this.durable);
    return metadata.id;
  }

  /** Finishes a re-hash that the log has recorded, and drops one that it has not. A crash anywhere in here is mended by calling it again. */
  async settleGeneration(generation: number): Promise<void> {
    const remove = (directory: string): Promise<void> => fs.promises.rm(directory, { recursive: true, force: true });
    await remove(this.stagingDirectory(generation + 1));
    if (!fs.existsSync(this.stagingDirectory(generation))) return;
    await remove(this.stateDirectory);
    await fs.promises.rename(this.stagingDirectory(generation), this.stateDirectory);
    syncDirectories(this.path);
  }

  close(): void {
    this.release();
  }
}

/** The kernel holds the lock for as long as the descriptor is open, so a process that dies leaves none behind. */
function lock(location: string): number {
  let descriptor: number;
  try {
    const firstMade = fs.mkdirSync(location, { recursive: true });
    if (firstMade) syncDirectories(location, path.dirname(firstMade));
    descriptor = fs.openSync(path.join(location, 'lock'), 'a');
  } catch (error) {
    throw new TidemarkError(
      'CANNOT_CREATE_CHECKPOINT',
      `Cannot use ${location} as a checkpoint: ${reasonOf(error)}. Choose a folder on a local disk that can be written.`,
      { cause: error },
    );
  }
  const { tryLock } = loadPackage<{ tryLock(descriptor: number): boolean }>('fs-native-extensions');
  if (tryLock(descriptor)) return descriptor;
  fs.closeSync(descriptor);
  throw new TidemarkError(
    'CONCURRENT_QUERY',
    `The checkpoint ${location} is in use by another query. Stop that one, or give this one a checkpointLocation of its own.`,
  );
}
