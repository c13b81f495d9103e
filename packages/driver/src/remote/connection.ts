import type * as Grpc from '@grpc/grpc-js';
import { loadPackage, TidemarkError, TransientError } from '@tidemark/base';
import type { Root, Type } from 'protobufjs';
import type { Endpoint } from './endpoint.ts';
import { type Failure, type Method, type Reply, SCHEMA } from './protocol.ts';

const CHANNEL_OPTIONS = {
  // One row can be larger than gRPC's 4 MB.
  'grpc.max_receive_message_length': 1 << 30,
  'grpc.max_reconnect_backoff_ms': 2000,
  // This finds a server that has vanished in a long call. Spark hangs up on a client that asks more often.
  'grpc.keepalive_time_ms': 360_000,
};

/** The first class that Spark names in a message. */
const errorClassIn = (message: string): string | undefined =>
  /\[([A-Z][A-Z\d_]+(?:\.[A-Z\d_]+)*)\] /.exec(message)?.[1];

export function sparkError(
  message: string,
  code = errorClassIn(message) ?? 'SPARK_ERROR',
  options?: ErrorOptions,
): TidemarkError {
  return new TidemarkError(code, message.replace(`[${code}] `, ''), options);
}

const protobuf = (): typeof import('protobufjs') => loadPackage('protobufjs');

/** The library's limit on nesting is meant for hostile input, and would allow a plan only fifty steps. */
function encoded(type: Type, message: object): Uint8Array {
  const limits = protobuf().util as { recursionLimit: number };
  const { recursionLimit } = limits;
  limits.recursionLimit = Infinity;
  try {
    return type.encode(message).finish();
  } finally {
    limits.recursionLimit = recursionLimit;
  }
}

/** One session on a Spark Connect server. Its libraries are loaded by the first call. */
export class Connection {
  /** Text that must not come back in an error or a plan. */
  readonly secrets = new Set<string>();
  private opened: { readonly grpc: typeof Grpc; readonly client: Grpc.Client; readonly types: Root } | undefined;
  /** Echoing it is what makes a restarted server refuse us. Otherwise it would quietly start an empty session. */
  private serverId: string | undefined;

  constructor(readonly endpoint: Endpoint) {
    if (endpoint.token) this.secrets.add(endpoint.token);
  }

  get hasSession(): boolean {
    return this.serverId !== undefined;
  }

  async call(
    method: Method,
    request: object,
    { timeoutMs = Infinity, signal }: { timeoutMs?: number; signal?: AbortSignal } = {},
  ): Promise<Reply[]> {
    const { grpc, client, types } = (this.opened ??= this.open());
    const { sessionId, userId, token, headers } = this.endpoint;
    const metadata = new grpc.Metadata();
    for (const [name, value] of Object.entries({ ...headers, ...(token && { authorization: `Bearer ${token}` }) }))
      metadata.set(name, value);
    const [requestType, replyType] = [types.lookupType(method), types.lookupType(`${method}Reply`)];
    const message = encoded(requestType, { sessionId, user: { text: userId }, serverId: this.serverId, ...request });
    // On the wire, a method that has one reply is a stream of one.
    const stream = client.makeServerStreamRequest(
      `/spark.connect.SparkConnectService/${method}`,
      () => Buffer.from(message),
      (bytes) => replyType.toObject(replyType.decode(bytes)) as Reply,
      undefined,
      metadata,
      { deadline: Date.now() + timeoutMs },
    );
    const cancel = (): void => stream.cancel();
    signal?.addEventListener('abort', cancel);
    try {
      const replies = (await stream.toArray()) as Reply[];
      this.serverId ??= replies[0]?.serverId;
      return replies;
    } catch (error) {
      throw this.errorOf(error as Grpc.ServiceError, grpc, types);
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  withoutSecrets(text: string): string {
    return [...this.secrets].reduce((masked, secret) => masked.replaceAll(secret, '***'), text);
  }

  close(): void {
    this.opened?.client.close();
  }

  private open(): NonNullable<Connection['opened']> {
    const grpc = loadPackage<typeof Grpc>('@grpc/grpc-js');
    const { address, usesTls, isLoopback } = this.endpoint;
    const credentials = usesTls ? grpc.credentials.createSsl() : grpc.credentials.createInsecure();
    const client = new grpc.Client(address, credentials, {
      ...CHANNEL_OPTIONS,
      'grpc.enable_http_proxy': Number(!isLoopback),
    });
    return { grpc, client, types: protobuf().parse(SCHEMA).root };
  }

  private errorOf(
    { code, details, message, metadata }: Grpc.ServiceError,
    { status }: typeof Grpc,
    types: Root,
  ): Error {
    const [{ address }, reason] = [this.endpoint, this.withoutSecrets(details ?? message)];
    if (code === status.UNAVAILABLE || code === status.DEADLINE_EXCEEDED || code === status.CANCELLED)
      return new TransientError(
        'REMOTE_UNAVAILABLE',
        `Cannot reach Spark at ${address}: ${reason.replace(/\. Resolution note: *$/, '')}. Check that its Connect server runs there, and whether it needs ;use_ssl=true.`,
      );
    if (code === status.UNAUTHENTICATED || code === status.PERMISSION_DENIED)
      return new TidemarkError(
        'REMOTE_UNAUTHENTICATED',
        `Spark at ${address} has refused this client: ${reason}. Check the ;token= of the URL.`,
      );
    const [packed] = metadata?.get('grpc-status-details-bin') ?? [];
    const failure = packed && (types.lookupType('Failure').decode(packed as Buffer) as Failure);
    return sparkError(reason, (failure || undefined)?.details?.[0]?.info?.metadata?.errorClass);
  }
}
