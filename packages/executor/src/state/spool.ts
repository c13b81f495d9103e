import fs from 'node:fs';
import path from 'node:path';
import { dirtyBytes } from '@tidemark/columnar';
import { cannotWriteState } from '@tidemark/state-store';
import type { Parcel } from '../protocol.ts';
import { recycle } from '../spare-buffers.ts';

export interface Spooled {
  readonly position: number;
  readonly bytes: number;
}

/** Holds one batch's parcels on the disk. Its file has no name, so it goes with its process. */
export class Spool {
  private descriptor: number | undefined;
  private end = 0;

  constructor(private readonly directory: string) {}

  /** It takes the parcel over. */
  put(parcel: Parcel): Spooled {
    const position = this.end;
    try {
      const descriptor = (this.descriptor ??= this.create());
      for (let done = 0; done < parcel.length;)
        done += fs.writeSync(descriptor, parcel, done, parcel.length - done, position + done);
    } catch (error) {
      throw cannotWriteState(this.directory, error);
    }
    this.end += parcel.length;
    recycle(parcel);
    return { position, bytes: parcel.length };
  }

  /** Into scratch memory. */
  get({ position, bytes }: Spooled): Uint8Array {
    const parcel = dirtyBytes(bytes);
    if (fs.readSync(this.descriptor as number, parcel, 0, bytes, position) === bytes) return parcel;
    throw cannotWriteState(this.directory, 'a temporary file came back short');
  }

  clear(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    [this.descriptor, this.end] = [undefined, 0];
  }

  private create(): number {
    const file = path.join(this.directory, 'spool');
    fs.mkdirSync(this.directory, { recursive: true });
    const descriptor = fs.openSync(file, 'w+');
    try {
      fs.unlinkSync(file);
    } catch (error) {
      fs.closeSync(descriptor);
      throw error;
    }
    return descriptor;
  }
}
