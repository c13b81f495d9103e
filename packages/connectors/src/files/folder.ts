import fs from 'node:fs';
import path from 'node:path';
import { codeOf, loadPackage, TidemarkError } from '@tidemark/base';
import type { Access } from '../access.ts';
import { isPartitionFolder } from './partition-folders.ts';

export interface FileStatus {
  readonly name: string;
  readonly size: number;
  readonly modifiedMs: number;
}

/** Enough to keep Node's file threads busy, and few enough to leave the event loop room. */
const STATS_AT_ONCE = 256;

const isHidden = (name: string): boolean => name.startsWith('.') || (name.startsWith('_') && !name.includes('='));

export interface FolderOptions {
  readonly access: Access;
  readonly recursive: boolean;
  /** A glob that a file's own name must match. */
  readonly nameFilter: string | undefined;
}

const picomatch = (): typeof import('picomatch') => loadPackage('picomatch');

/** The files that a path names: one file, those in a folder, or those that a glob matches. Names are relative to `directory`. */
export class Folder {
  readonly directory: string;
  private readonly only: string | undefined;
  /** For a glob: whether a relative name matches, and how many levels down one can lie. */
  private readonly glob: { matches(name: string): boolean; readonly depth: number } | undefined;
  private readonly passesFilter: (name: string) => boolean;

  constructor(
    readonly location: string,
    private readonly options: FolderOptions,
  ) {
    const status = fs.statSync(location, { throwIfNoEntry: false });
    const { base, glob } = status ? { base: location, glob: '' } : picomatch().scan(location.replaceAll(path.sep, '/'));
    if (glob !== '') options.access.path(path.join(base, '*'));
    if (!fs.existsSync(base))
      throw new TidemarkError('PATH_NOT_FOUND', `${base} does not exist. Make the folder first, or correct the path.`);
    this.only = status && !status.isDirectory() ? path.basename(location) : undefined;
    this.directory = this.only === undefined ? path.resolve(base) : path.dirname(location);
    this.glob =
      glob === ''
        ? undefined
        : { matches: picomatch()(glob), depth: glob.includes('**') ? Infinity : glob.split('/').length };
    this.passesFilter = options.nameFilter === undefined ? (): boolean => true : picomatch()(options.nameFilter);
  }

  /** `onSubfolder` hears of each folder that a user might expect to be read, and that is not. */
  async names(onSubfolder: (name: string) => void, below = ''): Promise<string[]> {
    if (this.only !== undefined) return [this.only];
    const entries = await fs.promises
      .readdir(path.join(this.directory, below), { withFileTypes: true })
      .catch((error: unknown) => {
        if (below !== '' && codeOf(error) === 'ENOENT') return [];
        throw error;
      });
    const { files, folders } = this.sorted(entries, below, onSubfolder);
    const inner: string[][] = [];
    for (const folder of folders) inner.push(await this.names(onSubfolder, `${folder}/`));
    return files.concat(inner.flat());
  }

  /** The first few names, at once, for finding a schema. */
  sample(count: number, below = ''): string[] {
    if (this.only !== undefined) return [this.only];
    const { files, folders } = this.sorted(
      fs.readdirSync(path.join(this.directory, below), { withFileTypes: true }),
      below,
      () => undefined,
    );
    const names = files.sort().slice(0, count);
    for (const name of names) this.pathOf(name);
    for (const folder of folders.sort())
      if (names.length < count) names.push(...this.sample(count - names.length, `${folder}/`));
    return names;
  }

  /** As in Spark, names that start with a dot or an underscore are not data, and a glob that matches a folder takes what is in it. */
  private sorted(
    entries: readonly fs.Dirent[],
    below: string,
    onSubfolder: (name: string) => void,
  ): { files: string[]; folders: string[] } {
    const [files, folders]: string[][] = [[], []];
    const isInside = this.isInside(below);
    for (const entry of entries) {
      const name = below + entry.name;
      if (isHidden(entry.name)) continue;
      if (!entry.isDirectory()) {
        if (this.passesFilter(entry.name) && (isInside || this.glob?.matches(name))) files.push(name);
      } else if (isInside && (this.options.recursive || isPartitionFolder(entry.name))) folders.push(name);
      else if (this.glob && (this.glob.matches(name) || name.split('/').length < this.glob.depth)) folders.push(name);
      else if (isInside) onSubfolder(name);
    }
    return { files, folders };
  }

  private isInside(below: string): boolean {
    const parts = below.split('/').slice(0, -1);
    return !this.glob || parts.some((_, i) => this.glob?.matches(parts.slice(0, i + 1).join('/')));
  }

  private includes(name: string): boolean {
    return this.only === undefined
      ? !isHidden(name) && this.passesFilter(name) && (this.glob?.matches(name) ?? true)
      : name === this.only;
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
    const handle = await fs.promises.open(this.pathOf(name));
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

  /** Any name may be a link. */
  private pathOf(name: string): string {
    return this.options.access.path(path.join(this.directory, name));
  }

  private async status(name: string): Promise<FileStatus | undefined> {
    try {
      const status = await fs.promises.stat(this.pathOf(name));
      return status.isFile() ? { name, size: status.size, modifiedMs: status.mtimeMs } : undefined;
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw error;
    }
  }
}
