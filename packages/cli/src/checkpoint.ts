import { withoutControls } from '@tidemark/connectors';
import { type CheckpointSummary, type Session, summarizeCheckpoint, verifyCheckpoint } from '@tidemark/driver';
import type { CheckpointJob } from './arguments.ts';
import { number } from './reporter.ts';

export async function inspectCheckpoint(
  session: Session,
  { action, directory, format, operatorId }: CheckpointJob,
): Promise<void> {
  const print = (data: object, text: string): void =>
    void process.stdout.write(`${format === 'json' ? JSON.stringify(data) : withoutControls(text)}\n`);
  if (action === 'show') {
    const summary = summarizeCheckpoint(directory);
    print(summary, summaryText(summary));
  } else if (action === 'verify') {
    const found = await verifyCheckpoint(directory);
    const read = `Log records: ${number(found.records)}. State stores: ${number(found.stores)}, with ${number(found.stateBytes)} bytes.`;
    print(found, `${directory} is sound. ${read}`);
  } else {
    session.read.format('statestore').option('operatorId', operatorId).load(directory).createOrReplaceTempView('state');
    await session.runScript('SELECT * FROM state', { format });
  }
}

function summaryText(summary: CheckpointSummary): string {
  const { id, format, lastBatchId, unfinishedBatchId, hasTornRecord, watermark, sources, operators } = summary;
  const lines: (readonly [string, string | number | null | false])[] = [
    ['Query id', id],
    ['Format', format],
    ['Last batch', lastBatchId ?? 'none yet'],
    ['Unfinished', unfinishedBatchId !== null && `batch ${unfinishedBatchId}, which the next run starts with`],
    ['Log', hasTornRecord && 'ends in a torn record, which the next run drops'],
    ['Watermark', watermark],
    ...sources.map((source, i) => [`Source ${i}`, source] as const),
    ...operators.flatMap(({ kind, keys, aggregates, versions }, i) => [
      [`Operator ${i}`, kind] as const,
      ...keys.map((key) => ['  key', key] as const),
      ...aggregates.map((aggregate) => ['  aggregate', aggregate] as const),
      ['  partitions', versions.length > 0 && `${versions.length}, at versions ${versions.join(', ')}`] as const,
    ]),
  ];
  return lines
    .flatMap(([label, value]) => (value === null || value === false ? [] : `${label.padEnd(14)}${value}`))
    .join('\n');
}
