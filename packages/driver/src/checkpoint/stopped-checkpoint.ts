import fs from 'node:fs';
import path from 'node:path';
import { TidemarkError } from '@tidemark/base';
import type { StorePlace } from '@tidemark/executor';
import { lockForReading } from './directory.ts';
import { type History, metadataFile, readHistory, stagingDirectory, stateDirectory, storePlaces } from './history.ts';

export interface StoppedCheckpoint {
  readonly history: History;
  /** By operator and partition. */
  readonly places: readonly (readonly StorePlace[])[];
  /** Lets a query start on it again. */
  release(): void;
}

export function existingHistory(checkpoint: string): History {
  const history = fs.statSync(checkpoint, { throwIfNoEntry: false })?.isDirectory() ? readHistory(checkpoint) : null;
  if (history) return history;
  const inner = (history === null ? [] : fs.readdirSync(checkpoint))
    .map((name) => path.join(checkpoint, name))
    .filter((folder) => fs.existsSync(metadataFile(folder)));
  const remedy =
    inner.length > 0 ? `Name one of those in it: ${inner.join(', ')}.` : "Name a query's checkpointLocation.";
  throw new TidemarkError('CHECKPOINT_NOT_FOUND', `${checkpoint} is no checkpoint. ${remedy}`);
}

/** Opens a checkpoint for reading, and changes nothing in it. */
export function openStopped(checkpoint: string): StoppedCheckpoint {
  const release = lockForReading(checkpoint);
  if (!release)
    throw new TidemarkError(
      'CONCURRENT_QUERY',
      `A query is running on the checkpoint ${checkpoint}. Stop it first, or read its open groups with query.state().`,
    );
  try {
    const history = existingHistory(checkpoint);
    const { base, standing } = history;
    // A crash can fall between the log's naming of a generation and its move into place.
    const staged = stagingDirectory(checkpoint, base.generation);
    const root = fs.existsSync(staged) ? staged : stateDirectory(checkpoint);
    const places = standing.versions.map((_, operator) => storePlaces(root, base, operator, standing, true));
    return { history, places, release };
  } catch (error) {
    release();
    throw error;
  }
}
