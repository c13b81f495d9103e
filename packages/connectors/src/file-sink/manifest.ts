// How files become visible exactly once. Executors write them under hidden names. A durable manifest of the batch's
// renames is its commit; the renames follow, and are done again after a crash.
import fs from 'node:fs';
import path from 'node:path';
import { codeOf, makeDirectory, reasonOf, replaceFile, syncDirectories, TidemarkError } from '@tidemark/base';
import type { Access } from '../access.ts';

export interface Manifest {
  readonly batchId: number;
  /** From a name in the staging folder, to a path within the output folder. */
  readonly renames: readonly (readonly [staged: string, target: string])[];
}

const MANIFEST = 'manifest';

/** One writer's own hidden folder inside the output folder, so that a rename never crosses file systems. */
export function stagingFolder(output: string, writerId: string): string {
  return path.join(output, '.tidemark', writerId);
}

export class Staging {
  readonly folder: string;

  constructor(
    private readonly output: string,
    writerId: string,
    private readonly access: Access,
  ) {
    this.folder = access.path(stagingFolder(output, writerId));
  }

  /** Finishes the last commit, removes what was never committed, and returns the last batch's id, or -1. */
  async recover(): Promise<number> {
    // This also syncs the manifest's own rename, which a run that failed may have left undone.
    makeDirectory(this.folder);
    const manifest = await this.readManifest();
    if (manifest) await this.publish(manifest);
    await this.discard();
    return manifest?.batchId ?? -1;
  }

  async commit(manifest: Manifest): Promise<void> {
    syncDirectories(this.folder);
    await replaceFile(path.join(this.folder, MANIFEST), JSON.stringify(manifest), true);
    await this.publish(manifest);
  }

  /** Removes staged files. No task may be writing. */
  async discard(): Promise<void> {
    for (const name of await fs.promises.readdir(this.folder))
      if (name !== MANIFEST) await fs.promises.rm(path.join(this.folder, name));
  }

  private async readManifest(): Promise<Manifest | undefined> {
    const file = path.join(this.folder, MANIFEST);
    try {
      const manifest = JSON.parse(await fs.promises.readFile(file, 'utf8')) as Manifest;
      if (Number.isInteger(manifest.batchId) && Array.isArray(manifest.renames)) return manifest;
      throw new Error('it is no manifest');
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw new TidemarkError(
        'OUTPUT_DAMAGED',
        `${file} is damaged: ${reasonOf(error)}. Restore it, or delete it and accept that the last batch may be written twice.`,
      );
    }
  }

  private async publish({ renames }: Manifest): Promise<void> {
    const folders = new Set<string>();
    for (const [staged, target] of renames) {
      const [from, to] = [path.join(this.folder, staged), this.access.path(path.join(this.output, target))];
      // One that is no longer staged was renamed before a crash, and may since have been taken away by a reader.
      if (fs.existsSync(from)) {
        await fs.promises.mkdir(path.dirname(to), { recursive: true });
        await fs.promises.rename(from, to);
      }
      folders.add(path.dirname(to));
    }
    for (const folder of folders) if (fs.existsSync(folder)) syncDirectories(folder, this.output);
  }
}
