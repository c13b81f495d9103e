import fs from 'node:fs';
import path from 'node:path';
import { syncDirectories, type WriteGate } from '@tidemark/base';
import { type Entry, Environment, TRANSACTION_BYTES } from './environment.ts';
import type { LmdbFile } from './lmdb-file.ts';

/** Replaces a store's file, atomically, by a new one with the same values. That mends its list of free pages. */
export async function rebuild(file: string, old: LmdbFile, gate: WriteGate): Promise<void> {
  const folder = `${file}.next`;
  fs.rmSync(folder, { recursive: true, force: true });
  const environment = new Environment(folder, true, gate);
  try {
    const entries: Entry[] = [];
    let bytes = 0;
    for (const key of old.keys()) {
      const value = old.get(key) as Uint8Array;
      entries.push([key, value]);
      if ((bytes += value.length) < TRANSACTION_BYTES) continue;
      environment.write([], entries.splice(0));
      bytes = 0;
    }
    environment.write([], entries);
  } finally {
    await environment.close();
  }
  fs.renameSync(path.join(folder, path.basename(file)), file);
  syncDirectories(path.dirname(file));
  fs.rmSync(folder, { recursive: true });
}
