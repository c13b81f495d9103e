import { TidemarkError } from '@tidemark/base';
import { blockSink, localPath, MemoryTable, Options, type Sink, type SinkRequest, SINKS } from '@tidemark/connectors';
import type { SideKind } from '@tidemark/executor';
import type { QueryRequest } from '../backend.ts';
import type { SideOutput } from './side-outputs.ts';

/** A request, with its options turned into what this machine runs. */
export interface QueryDefinition extends QueryRequest {
  readonly checkpointLocation: string | undefined;
  readonly sink: Sink;
  readonly sideOutputs: readonly SideOutput[];
  /** What a memory sink fills. */
  readonly table: MemoryTable | undefined;
}

export function definitionOf(request: QueryRequest): QueryDefinition {
  const { target, name, mode } = request;
  const location = target.options.text('checkpointLocation');
  const table = target.format === 'memory' ? new MemoryTable(`MemoryTable[${name}]`, target.fields) : undefined;
  const toTable =
    table && blockSink('MemorySink', (blocks) => (mode === 'complete' ? table.replace(blocks) : table.append(blocks)));
  return {
    ...request,
    checkpointLocation: location === undefined ? undefined : localPath(location),
    sink: request.sink ?? toTable ?? (SINKS.get(target.format)?.(target) as Sink),
    sideOutputs: [...sideFiles(target), ...request.sideCallbacks],
    table,
  };
}

function sideFiles({ options, path, timeZone }: SinkRequest): SideOutput[] {
  const [late, bad] = [options.text('lateRowsPath'), options.text('badRecordsPath')];
  const folders = [late, bad, ...((late ?? bad) ? [path ?? options.text('path')] : [])].flatMap((folder) =>
    folder ? options.access.path(folder) : [],
  );
  if (new Set(folders).size < folders.length)
    throw new TidemarkError(
      'INVALID_OPTION_VALUE',
      'The output, lateRowsPath and badRecordsPath each need a folder of their own.',
    );
  const toFiles = (kind: SideKind, folder: string | undefined): SideOutput[] => {
    const request = {
      format: 'json',
      path: folder,
      options: new Options([], options.access),
      partitionBy: [],
      timeZone,
    };
    return folder === undefined
      ? []
      : [{ kind, sinkFor: (fields) => SINKS.get('json')?.({ ...request, fields }) as Sink }];
  };
  return [...toFiles('late', late), ...toFiles('bad', bad)];
}
