import { TidemarkError } from '@tidemark/base';

export function damagedCheckpoint(file: string, problem: string): TidemarkError {
  return new TidemarkError(
    'CHECKPOINT_DAMAGED',
    `${file} is damaged: ${problem}. Restore the checkpoint from a backup, or start again with a new checkpointLocation.`,
  );
}
