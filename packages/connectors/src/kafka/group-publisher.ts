import { reasonOf, type Warning } from '@tidemark/base';
import type { ConnectionSettings } from './connection-settings.ts';
import { KafkaClient, type PartitionOffset } from './kafka-client.ts';

const RETRY_MS = 500;
const FAILURES_BEFORE_WARNING = 10;

/** Shows a query's offsets to lag tools, as those of a consumer group. They are never read back, so no batch waits for this. */
export class GroupPublisher {
  private readonly client: KafkaClient;
  private unsent: readonly PartitionOffset[] | undefined;
  private sending: Promise<void> = Promise.resolve();
  private retryTimer: NodeJS.Timeout | undefined;
  private failures = 0;

  constructor(
    connection: ConnectionSettings,
    private readonly groupId: string,
    private readonly warn: (warning: Warning) => void,
  ) {
    this.client = new KafkaClient(connection);
  }

  publish(offsets: readonly PartitionOffset[]): void {
    this.unsent = offsets;
    void this.sendSoon();
  }

  async close(): Promise<void> {
    // A cluster makes its offsets topic at the first commit, which a short query must wait for.
    for (let tries = 0; tries < 4 && this.unsent; tries++) {
      if (tries > 0) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      await this.sendSoon();
    }
    await this.sending;
    clearTimeout(this.retryTimer);
    await this.client.close();
  }

  private sendSoon(): Promise<void> {
    return (this.sending = this.sending.then(() => this.send()));
  }

  private async send(): Promise<void> {
    const offsets = this.unsent;
    clearTimeout(this.retryTimer);
    if (!offsets) return;
    try {
      await this.client.commitOffsets(this.groupId, offsets);
      if (this.unsent === offsets) this.unsent = undefined;
      this.failures = 0;
    } catch (error) {
      const message = `Offsets cannot be published to the group ${this.groupId}, so lag tools will show old ones. ${reasonOf(error)}`;
      if (++this.failures === FAILURES_BEFORE_WARNING) this.warn({ code: 'KAFKA_GROUP_NOT_UPDATED', message });
      this.retryTimer = setTimeout(() => void this.sendSoon(), RETRY_MS * Math.min(this.failures, 20)).unref();
    }
  }
}
