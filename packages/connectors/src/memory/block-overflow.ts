import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { reasonOf, TidemarkError } from '@tidemark/base';
import type { Block, ColumnOnDisk } from './blocks.ts';

const write = promisify(fs.write);
/** A program may keep a frame for as long as it likes, so only the garbage collector knows when its file can go. */
const unreachable = new FinalizationRegistry<number>((descriptor) => fs.close(descriptor, () => undefined));

/** Moves what a batch brings to the driver into a temporary file, once that is more than the limit. */
export class BlockOverflow {
  private file: ColumnOnDisk['file'] | undefined;
  private end = 0;

  constructor(private roomBytes: number) {}

  async hold(blocks: readonly Block[]): Promise<Block[]> {
    const held: Block[] = [];
    for (const block of blocks) {
      this.roomBytes -= block.columns.reduce((bytes, column) => bytes + column.length, 0);
      held.push(this.roomBytes >= 0 ? block : await this.moved(block));
    }
    return held;
  }

  private async moved({ length, columns }: Block): Promise<Block> {
    const moved: ColumnOnDisk[] = [];
    try {
      const file = (this.file ??= createFile());
      for (const column of columns as Uint8Array[]) {
        for (let done = 0; done < column.length;)
          done += (await write(file.descriptor, column, done, column.length - done, this.end + done)).bytesWritten;
        moved.push({ file, position: this.end, length: column.length });
        this.end += column.length;
      }
    } catch (error) {
      const message = `Cannot keep a large batch's rows in ${os.tmpdir()}: ${reasonOf(error)}. Check its free space, or set TMPDIR.`;
      throw new TidemarkError('TASK_WRITE_FAILED', message, { cause: error });
    }
    return { length, columns: moved };
  }
}

/** It has no name, so it goes with its process. */
function createFile(): ColumnOnDisk['file'] {
  const name = path.join(os.tmpdir(), `tidemark-rows-${randomUUID()}`);
  const file = { descriptor: fs.openSync(name, 'wx+', 0o600) };
  unreachable.register(file, file.descriptor);
  fs.unlinkSync(name);
  return file;
}
