import { TidemarkError } from '@tidemark/base';
import { refuseEncoding } from '../formats/encoding.ts';
import { textFormatOf } from '../formats/text-format.ts';
import type { SourceProvider, SourceRequest } from '../source.ts';
import { connectionSettingsOf } from './connection-settings.ts';
import { EARLIEST, LATEST } from './kafka-client.ts';
import type { KafkaReaderSettings } from './kafka-reader.ts';
import { KafkaSource, type KafkaSourceSettings } from './kafka-source.ts';
import { KAFKA_FIELDS } from './record-vectors.ts';
import { boundOf, subscriptionOf } from './subscription.ts';

export function kafkaProvider({ fields, options, streaming, timeZone }: SourceRequest): SourceProvider {
  const valueFormat = options.choice('valueFormat', ['json', 'csv'] as const);
  if (fields && !valueFormat) {
    throw new TidemarkError(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      "Kafka's columns are fixed, so it takes a schema only with the option valueFormat. Set that to 'json' or 'csv'.",
    );
  }
  const reader: KafkaReaderSettings = {
    connection: connectionSettingsOf(options),
    readCommitted: options.choice('kafka.isolation.level', ['read_committed', 'read_uncommitted']) === 'read_committed',
    failOnDataLoss: options.flag('failOnDataLoss') ?? true,
    format: valueFormat && textFormatOf(valueFormat, fields, options, timeZone),
  };
  refuseEncoding(reader.format, 'Kafka');
  const settings: KafkaSourceSettings = {
    ...reader,
    subscription: subscriptionOf(options),
    start: boundOf(options, 'starting', streaming ? LATEST : EARLIEST),
    end: streaming ? (): { timestamp: number } => ({ timestamp: LATEST }) : boundOf(options, 'ending', LATEST),
    maxOffsets: options.integer('maxOffsetsPerTrigger', 1) ?? Infinity,
    groupId: options.text('kafka.group.id'),
  };
  return {
    description: `KafkaV2[${settings.subscription.description}]`,
    fields: reader.format?.fields ?? (options.flag('includeHeaders') ? KAFKA_FIELDS : KAFKA_FIELDS.slice(0, -1)),
    parses: reader.format !== undefined,
    reader: { connector: 'kafka', settings: reader },
    open: (context) => new KafkaSource(settings, context),
  };
}
