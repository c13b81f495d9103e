// The entry `tidemark`. All that is named here is a promise to users, so only `createSession` is a value.
export { createSession } from './api/session.ts';
export type { OutputMode, WatermarkOptions } from '@tidemark/planner';
export type { Column, ColumnOrLiteral, ColumnOrName } from './api/column.ts';
export type { DataFrame, Row, Schema } from './api/data-frame.ts';
export type { DataFrameWriter, SaveMode } from './api/data-frame-writer.ts';
export type { DataReader } from './api/data-reader.ts';
export type { DataStreamWriter } from './api/data-stream-writer.ts';
export type { GroupedData } from './api/grouped-data.ts';
export type { MemoryStream } from './api/memory-stream.ts';
export type { Session, SessionOptions } from './api/session.ts';
export type { StreamingQuery } from './api/streaming-query.ts';
export type { StreamingQueryStatus } from './backend.ts';
export type { ScriptOptions } from './script/plan-script.ts';
export type { StreamEvents } from './streaming/events.ts';
export type { StreamingQueryProgress } from './streaming/progress.ts';
export type { Trigger } from './streaming/trigger.ts';
