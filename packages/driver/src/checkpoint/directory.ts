import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { atExit, makeDirectory, reasonOf, syncDirectories, TidemarkError, tryLock } from '@tidemark/base';
import { stagingDirectory, stateDirectory } from './history.ts';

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

  /** Finishes a change of generation that the log has recorded, and drops one that it has not. A crash anywhere in here is mended by calling it again. */
  async settleGeneration(generation: number): Promise<void> {
    const remove = (directory: string): Promise<void> => fs.promises.rm(directory, { recursive: true, force: true });
    await remove(stagingDirectory(this.path, generation + 1));
    if (!fs.existsSync(stagingDirectory(this.path, generation))) return;
    await remove(stateDirectory(this.path));
    await fs.promises.rename(stagingDirectory(this.path, generation), stateDirectory(this.path));
    syncDirectories(this.path);
  }

  close(): void {
    this.release();
  }
}

function lock(location: string): number {
  let descriptor: number;
  try {
    makeDirectory(location);
    descriptor = fs.openSync(path.join(location, 'lock'), 'a');
  } catch (error) {
    throw new TidemarkError(
      'CANNOT_CREATE_CHECKPOINT',
      `Cannot use ${location} as a checkpoint: ${reasonOf(error)}. Choose a folder on a local disk that can be written.`,
      { cause: error },
    );
  }
  if (tryLock(descriptor, false)) return descriptor;
  throw new TidemarkError(
    'CONCURRENT_QUERY',
    `The checkpoint ${location} is in use by another query. Stop that one, or give this one a checkpointLocation of its own.`,
  );
}

/** Keeps queries off a checkpoint until the returned function is called, and creates nothing. Undefined if one is running on it. */
export function lockForReading(location: string): (() => void) | undefined {
  const file = path.join(location, 'lock');
  if (!fs.existsSync(file)) return () => undefined;
  const descriptor = fs.openSync(file, 'r');
  return tryLock(descriptor, true) ? (): void => fs.closeSync(descriptor) : undefined;
}
