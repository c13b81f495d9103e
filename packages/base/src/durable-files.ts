import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from './errors.ts';

/** What a folder answers that may not be read, or that is on a file system with nothing to sync. */
const CANNOT_SYNC = ['EACCES', 'EPERM', 'EINVAL', 'EROFS', 'ENOTSUP'];

/** Makes new and renamed entries survive a power cut, in a directory and those above it up to `top`. */
export function syncDirectories(directory: string, top: string = directory): void {
  // Windows cannot open a directory, and its file systems journal these changes.
  if (process.platform === 'win32') return;
  for (let current = directory; ; current = path.dirname(current)) {
    const descriptor = fs.openSync(current, 'r');
    try {
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (current.length <= top.length) return;
  }
}

/** A reader sees the old content or the new, and never a mix. */
export async function replaceFile(file: string, bytes: Uint8Array | string, durable: boolean): Promise<void> {
  await fs.promises.writeFile(`${file}.next`, bytes, { flush: durable });
  await fs.promises.rename(`${file}.next`, file);
  if (durable) syncDirectories(path.dirname(file));
}

/**
 * Makes a folder, and any above it, so that they and their entries survive a power cut. Those that exist are synced too,
 * since a process that was killed may have just made them, or renamed a file in them.
 */
export function makeDirectory(directory: string): void {
  fs.mkdirSync(directory, { recursive: true });
  for (let folder = path.resolve(directory); ; folder = path.dirname(folder)) {
    try {
      syncDirectories(folder);
    } catch (error) {
      if (!CANNOT_SYNC.includes(codeOf(error) ?? '')) throw error;
    }
    if (folder === path.dirname(folder)) return;
  }
}
