import { TidemarkError } from '@tidemark/base';
import { type DataType, type Field, sameName, sameType, typeText } from '@tidemark/columnar';
import { type OutputFormat, outputFormatOf } from '../formats/record-encoder.ts';
import type { Block } from '../memory/blocks.ts';
import type { Sink, SinkContext, SinkRequest } from '../sink.ts';
import { type ConnectionSettings, connectionSettingsOf } from './connection-settings.ts';
import { HEADERS_TYPE } from './record-vectors.ts';

export interface KafkaSinkSettings {
  readonly connection: ConnectionSettings;
  readonly fields: readonly Field[];
  readonly topic: string | undefined;
  /** The position of each part of a record among the fields, or -1. */
  readonly columns: Readonly<Record<'key' | 'value' | 'headers' | 'topic' | 'partition', number>>;
  /** Makes the value of the whole row. */
  readonly format: OutputFormat | undefined;
  readonly exactlyOnce: boolean;
  readonly transactionalId: string | undefined;
  readonly gzip: boolean;
}

/** With no blocks, it only makes contact. */
export interface ProduceRequest {
  readonly queryId: string;
  readonly batchId: number;
  readonly blocks: readonly Block[];
}

const isBytes = ({ kind }: DataType): boolean => kind === 'string' || kind === 'binary' || kind === 'void';

/** The rows of a batch come together on one executor, whose producer writes them: a transaction has one producer. */
export function kafkaSink({ fields, options, timeZone }: SinkRequest): Sink<Block[]> {
  const valueFormat = options.choice('valueFormat', ['json', 'csv'] as const);
  const topic = options.text('topic');
  const find = (
    name: string | undefined,
    expected: string,
    fits: (type: DataType) => boolean,
    isRequired = false,
  ): number => {
    const position = name === undefined ? -1 : fields.findIndex((field) => sameName(field.name, name));
    if (position < 0 ? !isRequired : fits(fields[position].type)) return position;
    const problem =
      position < 0
        ? `has no column \`${name}\``
        : `has \`${name}\` of type ${typeText(fields[position].type)}, where ${expected} is needed`;
    const remedy =
      name === 'topic'
        ? 'Set the option topic.'
        : "Select or cast it, or set the option valueFormat to 'json' or 'csv' to write whole rows.";
    throw new TidemarkError('KAFKA_SINK_SCHEMA', `The frame for the kafka sink ${problem}. ${remedy}`);
  };
  const own = (name: string): string | undefined => (valueFormat ? undefined : name);
  const keyColumn = options.text('keyColumn');
  const settings: KafkaSinkSettings = {
    connection: connectionSettingsOf(options),
    fields,
    topic,
    columns: {
      key: find(keyColumn ?? own('key'), 'string or binary', isBytes, keyColumn !== undefined),
      value: find(own('value'), 'string or binary', isBytes, !valueFormat),
      headers: find(
        own('headers'),
        typeText(HEADERS_TYPE),
        (type) => sameType(type, HEADERS_TYPE) || typeText(type) === 'array<struct<key:string,value:string>>',
      ),
      topic: topic === undefined ? find('topic', 'string', ({ kind }) => kind === 'string', true) : -1,
      partition: find(own('partition'), 'int', ({ kind }) => kind === 'int'),
    },
    format: valueFormat && outputFormatOf(valueFormat, fields, options, timeZone),
    exactlyOnce: options.flag('exactlyOnce') ?? false,
    transactionalId: options.text('kafka.transactional.id'),
    gzip: options.choice('kafka.compression.type', ['none', 'gzip']) === 'gzip',
  };

  let context: SinkContext;
  const produce = async (batchId: number, blocks: readonly Block[]): Promise<void> => {
    const request: ProduceRequest = { queryId: context.queryId, batchId, blocks };
    await context.onExecutor(request);
  };
  return {
    description: `KafkaSink[${topic ?? 'by column'}${settings.exactlyOnce ? ', exactly once' : ''}]`,
    writer: { connector: 'blocks', settings: { limit: Infinity } },
    committer: { connector: 'kafka', settings },
    start: (given) => {
      context = given;
      if (!settings.exactlyOnce || !context.isTemporary) return produce(context.nextBatchId, []);
      throw new TidemarkError(
        'MISSING_OPTION',
        'exactlyOnce needs the option checkpointLocation: without one, a restart would write everything again.',
      );
    },
    commit: (batchId, parts) =>
      parts.some((blocks) => blocks.length > 0) ? produce(batchId, parts.flat()) : undefined,
  };
}
