// What was inferred for each source when a checkpoint first ran, so that a later sample cannot change how input is read.
import fs from 'node:fs';
import path from 'node:path';
import { reasonOf, replaceFile, type Warning } from '@tidemark/base';
import { describeInference, type Inference, type SourceProvider } from '@tidemark/connectors';
import type { CheckpointDirectory } from './directory.ts';
import { damagedCheckpoint } from './errors.ts';

const FILE = 'inferred';

/** By the description of the source. */
export function readInferences(checkpoint: string): Map<string, Inference> {
  const file = path.join(checkpoint, FILE);
  try {
    return new Map(fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, 'utf8')) as [string, Inference][]) : []);
  } catch (error) {
    throw damagedCheckpoint(file, reasonOf(error));
  }
}

/** Stores those that are new, and warns of those that differ from what is stored. */
export async function keepInferences(
  directory: CheckpointDirectory,
  providers: readonly SourceProvider[],
): Promise<Warning[]> {
  const kept = readInferences(directory.path);
  const sizeBefore = kept.size;
  const warnings = providers.flatMap(({ description, inference }) => {
    if (!inference) return [];
    const first = kept.get(description) ?? inference;
    kept.set(description, first);
    if (describeInference(first) === describeInference(inference)) return [];
    const message = `${description} was first read as ${describeInference(first)}. It is now read as ${describeInference(inference)}. Give a schema to keep it the same.`;
    return [{ code: 'INFERRED_SCHEMA_CHANGED', message }];
  });
  if (kept.size > sizeBefore)
    await replaceFile(path.join(directory.path, FILE), JSON.stringify([...kept]), directory.durable);
  return warnings;
}
