import { once } from 'node:events';
import net from 'node:net';
import { reasonOf, TidemarkError } from '@tidemark/base';
import { TIMESTAMP } from '@tidemark/columnar';
import { refuseEncoding } from '../formats/encoding.ts';
import { textFormatOf } from '../formats/text-format.ts';
import type { SourceProvider, SourceRequest } from '../source.ts';
import { type ByteStreamSettings, ByteStreamSource } from './byte-stream.ts';

const CONNECT_TIMEOUT_MS = 5000;

/** Lines of text from a TCP server, for trials. */
export function socketProvider({ fields, options, timeZone }: SourceRequest): SourceProvider {
  const host = options.text('host');
  const port = options.parsed('port', 'a number from 1 to 65535', (text) =>
    /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65535 ? Number(text) : undefined,
  );
  if (host === undefined || port === undefined)
    throw new TidemarkError('MISSING_OPTION', 'The socket source needs the options host and port.');
  options.access.address(`${host}:${port}`);
  const settings: ByteStreamSettings = {
    name: `${host}:${port}`,
    format: textFormatOf('text', fields, options, timeZone),
  };
  refuseEncoding(settings.format, 'A socket');
  const connect = async (): Promise<net.Socket> => {
    const socket = net.connect({ host, port });
    try {
      await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
      return socket;
    } catch (error) {
      socket.destroy();
      const reason = reasonOf(error instanceof AggregateError ? error.errors[0] : error);
      throw new TidemarkError(
        'SOCKET_UNAVAILABLE',
        `Cannot connect to ${settings.name}: ${reason}. Start the server first, as with nc -lk ${port}.`,
        { cause: error },
      );
    }
  };
  return {
    description: `TextSocketV2[host: ${host}, port: ${port}]`,
    fields: [
      ...settings.format.fields,
      ...(options.flag('includeTimestamp') ? [{ name: 'timestamp', type: TIMESTAMP }] : []),
    ],
    parses: true,
    reader: { connector: 'bytes', settings },
    open: (context) => new ByteStreamSource(settings, connect, context),
  };
}
