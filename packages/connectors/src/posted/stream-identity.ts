import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { readLog, RecordLog, TidemarkError } from '@tidemark/base';
import { damagedStream, type Receipt } from './segment.ts';

const FORMAT = 1;
const MAX_RECEIPTS = 200_000;

interface IdentityRecord {
  readonly format: number;
  readonly id: string;
  readonly receipts: readonly Receipt[];
}

/** What outlasts a stream's segments: its id, and the receipts of its latest posts. */
export class StreamIdentity {
  readonly id: string;
  readonly isNew: boolean;
  private readonly receipts = new Map<string, Receipt>();
  private readonly log: RecordLog<IdentityRecord>;
  private storedReceipts = 0;

  constructor(folder: string) {
    const file = path.join(folder, 'identity');
    const { records = [], bytes = 0 } = readLog<IdentityRecord>(file, damagedStream) ?? {};
    if (records[0]?.format > FORMAT)
      throw new TidemarkError(
        'UNSUPPORTED_DATA_FORMAT',
        `${file} has format ${records[0].format}, and this version reads format ${FORMAT}. Upgrade Tidemark.`,
      );
    [this.id, this.isNew] = [records[0]?.id ?? randomUUID(), records.length === 0];
    this.log = new RecordLog(file, true, bytes);
    for (const { receipts } of records) {
      this.remember(receipts);
      this.storedReceipts += receipts.length;
    }
  }

  receiptFor(keyHash: string): Receipt | undefined {
    return this.receipts.get(keyHash);
  }

  remember(receipts: readonly Receipt[]): void {
    for (const receipt of receipts) this.receipts.set(receipt[0], receipt);
    // Finding a Map's first key gets slower with each that was deleted, so they go many at a time.
    if (this.receipts.size < 1.1 * MAX_RECEIPTS) return;
    for (const keyHash of [...this.receipts.keys()].slice(0, -MAX_RECEIPTS)) this.receipts.delete(keyHash);
  }

  /** Stores the receipts of a segment that is about to be removed. */
  async save(receipts: readonly Receipt[]): Promise<void> {
    const header = { format: FORMAT, id: this.id };
    this.storedReceipts += receipts.length;
    if (this.log.bytes === 0 || this.storedReceipts > 3 * MAX_RECEIPTS) {
      this.storedReceipts = this.receipts.size;
      await this.log.rewrite([{ ...header, receipts: [...this.receipts.values()] }]);
    } else if (receipts.length > 0) await this.log.append({ ...header, receipts });
  }

  close(): Promise<void> {
    return this.log.close();
  }
}
