// The part of Spark Connect that is used here. Only the numbers of fields are Spark's contract; the names are free.

export const SCHEMA = `
syntax = "proto2";

message Text { optional string text = 1; }
message Empty {}

message ExecutePlan { optional string sessionId = 1; optional Text user = 2; optional Plan plan = 3; optional string serverId = 8; }
message Config { optional string sessionId = 1; optional Text user = 2; optional ConfigOperation operation = 3; optional string serverId = 8; }
message AnalyzePlan { optional string sessionId = 1; optional Text user = 2; optional Explain explain = 5; optional string serverId = 17; }
message ReleaseSession { optional string sessionId = 1; optional Text user = 2; optional bool allowReconnect = 4; }
message ConfigOperation { optional Pairs set = 1; }
message Pairs { map<string, string> pairs = 1; }
message Explain { optional Plan plan = 1; optional int32 mode = 2; }
message Plan { optional Relation root = 1; optional Command command = 2; }

message Expression { optional Text sql = 4; }
message Relation {
  optional Read read = 2; optional Project project = 3; optional Filter filter = 4; optional Join join = 5;
  optional SetOperation setOperation = 6; optional Sort sort = 7; optional Count limit = 8; optional Aggregate aggregate = 9;
  optional Text sql = 10; optional Count offset = 13; optional Deduplicate deduplicate = 14; optional Rename rename = 18;
  optional Watermark watermark = 33;
}
message Read { optional DataSource source = 2; optional bool isStreaming = 3; }
message DataSource { optional string format = 1; optional string schema = 2; map<string, string> options = 3; repeated string paths = 4; }
message Project { optional Relation input = 1; repeated Expression items = 3; }
message Filter { optional Relation input = 1; optional Expression condition = 2; }
message Join { optional Relation left = 1; optional Relation right = 2; optional Expression condition = 3; optional int32 type = 4; }
message SetOperation { optional Relation left = 1; optional Relation right = 2; optional int32 type = 3; optional bool keepsAll = 4; }
message Sort { optional Relation input = 1; repeated Order orders = 2; optional bool isGlobal = 3; }
message Order { optional Expression key = 1; optional int32 direction = 2; optional int32 nulls = 3; }
message Count { optional Relation input = 1; optional int32 count = 2; }
message Aggregate { optional Relation input = 1; optional int32 type = 2; repeated Expression keys = 3; repeated Expression aggregates = 4; }
message Deduplicate { optional Relation input = 1; repeated string columns = 2; optional bool withinWatermark = 4; }
message Rename { optional Relation input = 1; repeated string names = 2; }
message Watermark { optional Relation input = 1; optional string column = 2; optional string delay = 3; }

message Command { optional Write write = 2; optional WriteStream writeStream = 6; optional QueryCommand query = 7; optional ListQueries queries = 9; }
message Write {
  optional Relation input = 1; optional string format = 2; optional string path = 3; optional int32 mode = 5;
  repeated string partitionBy = 7; map<string, string> options = 9;
}
message WriteStream {
  optional Relation input = 1; optional string format = 2; map<string, string> options = 3; repeated string partitionBy = 4;
  optional string interval = 5; optional bool availableNow = 6; optional bool once = 7; optional string outputMode = 9;
  optional string name = 10; optional string path = 11;
}
message QueryId { optional string id = 1; optional string runId = 2; }
message QueryCommand {
  optional QueryId query = 1; optional bool status = 2; optional bool lastProgress = 3; optional bool recentProgress = 4;
  optional bool stop = 5; optional bool processAllAvailable = 6; optional Empty explain = 7; optional bool exception = 8;
}
message ListQueries { optional bool active = 1; }

message ExecutePlanReply {
  optional ArrowBatch arrow = 2; optional Query started = 8; optional QueryReply query = 9; optional QueriesReply queries = 11;
  optional string serverId = 15;
}
message ConfigReply { optional string serverId = 4; }
message AnalyzePlanReply { optional Text explained = 3; optional string serverId = 15; }
message ReleaseSessionReply {}
message ArrowBatch { optional bytes data = 2; }
message Query { optional QueryId query = 1; optional string name = 2; }
message QueryReply { optional QueryStatus status = 2; optional Progress progress = 3; optional Text explained = 4; optional Text exception = 5; }
message QueryStatus { optional string message = 1; optional bool isDataAvailable = 2; optional bool isTriggerActive = 3; optional bool isActive = 4; }
message Progress { repeated string json = 5; }
message QueriesReply { optional ActiveQueries active = 1; }
message ActiveQueries { repeated Query queries = 1; }

message Failure { repeated Detail details = 3; }
message Detail { optional ErrorInfo info = 2; }
message ErrorInfo { map<string, string> metadata = 3; }
`;

export type Method = 'ExecutePlan' | 'Config' | 'AnalyzePlan' | 'ReleaseSession';

export const JoinType = { inner: 1, single: 1, left: 3, anti: 5, semi: 6 } as const;
export const SaveMode = { append: 1, overwrite: 2, errorifexists: 3, ignore: 4 } as const;
export const [UNION, GROUP_BY, SIMPLE_EXPLAIN] = [2, 1, 1];
export const [Direction, Nulls] = [
  { ASCENDING: 1, DESCENDING: 2 },
  { FIRST: 1, LAST: 2 },
] as const;

/** A message `Relation`. */
export type Relation = Readonly<Record<string, object>>;

export const expressionOf = (text: string): object => ({ sql: { text } });
export const project = (input: Relation, items: readonly string[]): Relation => ({
  project: { input, items: items.map(expressionOf) },
});

export interface QueryId {
  readonly id: string;
  readonly runId: string;
}

export interface Query {
  readonly query: QueryId;
  readonly name?: string;
}

export interface QueryReply {
  readonly status?: { readonly message?: string } & Partial<
    Record<'isDataAvailable' | 'isTriggerActive' | 'isActive', boolean>
  >;
  readonly progress?: { readonly json?: readonly string[] };
  readonly explained?: { readonly text: string };
  readonly exception?: { readonly text?: string };
}

/** The replies of all methods, as one. */
export interface Reply {
  readonly serverId?: string;
  readonly arrow?: { readonly data: Uint8Array };
  readonly started?: Query;
  readonly query?: QueryReply;
  readonly queries?: { readonly active?: { readonly queries?: readonly Query[] } };
  readonly explained?: { readonly text: string };
}

export interface Failure {
  readonly details?: readonly { readonly info?: { readonly metadata?: Readonly<Record<string, string>> } }[];
}
