import fs from 'node:fs';
import path from 'node:path';
import { codeOf, TidemarkError } from '@tidemark/base';

export interface FileStatus {
  readonly name: string;
  readonly size: number;
  readonly modifiedMs: number;
}

/** Enough to keep Node's file threads busy, and few enough to leave the event loop room. */
const STATS_AT_ONCE = 256;

/** The files that a path names: those in a folder, or just one. */
export class Folder {
  readonly directory: string;
  private readonly only: string | undefined;

  constructor(
    readonly location: string,
    private readonly recursive: boolean,
  ) {
    const status = fs.statSync(location, { throwIfNoEntry: false });
    if (!status)
      throw new TidemarkError(
        'PATH_NOT_FOUND',
        `${location} does not exist. Make the folder first, or correct the path.`,
      );
    this.directory = status.isDirectory() ? location : path.dirname(location);
    this.only = status.isDirectory() ? undefined : path.basename(location);
  }

  /** As in Spark, names that start with a dot or an underscore are not data. */
  includes(name: string): boolean {
    return this.only === undefined ? !/(^|\/)[._]/.test(name) : name === this.only;
  }

  /** `onSubfolder` hears of each folder that is not searched. */
  async list(onSubfolder: (name: string) => void, below = ''): Promise<FileStatus[]> {
    if (this.only !== undefined) return this.statuses([this.only]);
    const entries = await fs.promises.readdir(path.join(this.directory, below), { withFileTypes: true });
    const names = (isFolder: boolean): string[] =>
      entries
        .filter((entry) => entry.isDirectory() === isFolder && this.includes(entry.name))
        .map((entry) => below + entry.name);
    let files = await this.statuses(names(false));
    for (const name of names(true)) {
      if (this.recursive) files = files.concat(await this.list(onSubfolder, `${name}/`));
      else onSubfolder(name);
    }
    return files;
  }

  /** Leaves out what has gone, and what is no file. */
  async statuses(names: readonly string[]): Promise<FileStatus[]> {
    const files: FileStatus[] = [];
    for (let from = 0; from < names.length; from += STATS_AT_ONCE) {
      const found = await Promise.all(names.slice(from, from + STATS_AT_ONCE).map((name) => this.status(name)));
      files.push(...found.filter((file) => file !== undefined));
    }
    return files;
  }

  async bytes(name: string, from: number, to: number): Promise<Uint8Array> {
    const handle = await fs.promises.open(path.join(this.directory, name));
    try {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(to - from), 0, to - from, from);
      return buffer.subarray(0, bytesRead);
    } finally {
      await handle.close();
    }
  }

  /** Passes on the system's hints about changes. They can be missing, so a source also lists the folder now and then. */
  watch(onChange: (name: string) => void): { close(): void } | undefined {
    try {
      const watcher = fs.watch(
        this.directory,
        { persistent: false },
        (_, name) => name && this.includes(name) && onChange(name),
      );
      return watcher.on('error', () => watcher.close());
    } catch {
      return undefined;
    }
  }

  private async status(name: string): Promise<FileStatus | undefined> {
    try {
      const status = await fs.promises.stat(path.join(this.directory, name));
      return status.isFile() ? { name, size: status.size, modifiedMs: status.mtimeMs } : undefined;
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw error;
    }
  }
}
