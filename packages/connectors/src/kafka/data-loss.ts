import { TidemarkError, type Warning } from '@tidemark/base';
import type { TopicPartition } from './kafka-client.ts';

/** Throws, or with `failOnDataLoss` off, gives the warning. */
export function dataLoss({ topic, partition }: TopicPartition, problem: string, fails: boolean): Warning {
  const message = `In topic ${topic}, partition ${partition}, ${problem}. Its records have expired, or the topic was deleted and made again.`;
  if (fails)
    throw new TidemarkError(
      'KAFKA_DATA_LOSS',
      `${message} To go on without them, set the option failOnDataLoss to false.`,
    );
  return { code: 'KAFKA_DATA_LOSS', message: `${message} The query goes on from the earliest record there is.` };
}
