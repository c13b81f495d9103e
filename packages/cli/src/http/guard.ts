// Who may ask. A web page can make its browser send requests to any address, loopback included, and can point a name of
// its own at one. So a request must name this server as its Host, and come from no other site.
import { hash, timingSafeEqual } from 'node:crypto';
import net from 'node:net';
import os from 'node:os';
import { isLoopback, quoted, TidemarkError } from '@tidemark/base';

export interface Doors {
  /** The address to listen on. */
  readonly host: string;
  readonly token: string | undefined;
  /** The names by which clients reach it, besides this machine's own. */
  readonly allowedHosts: readonly string[];
}

type Header = (name: string) => string | undefined;

export function checkDoors({ host, token }: Doors, remedy: string): void {
  if (isLoopback(host) || token) return;
  throw new TidemarkError(
    'TOKEN_REQUIRED',
    `Others can reach ${quoted(host)}, so listening there needs a token. ${remedy}`,
  );
}

export function checkSite(header: Header, { host, allowedHosts }: Doors): void {
  const authority = (header('host') ?? '').toLowerCase();
  const name = authority.replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1');
  const isOwn =
    !isLoopback(host) && (net.isIP(name) > 0 || [host, os.hostname()].some((own) => own.toLowerCase() === name));
  if (!isLoopback(name) && !isOwn && !allowedHosts.some((allowed) => allowed.toLowerCase() === name))
    throw new TidemarkError(
      'FOREIGN_HOST',
      `This server is not ${quoted(name)}. If that is a name for it, start it with --allow-host.`,
    );
  const origin = header('origin')?.toLowerCase();
  const isForeign = origin !== undefined && origin !== `http://${authority}` && origin !== `https://${authority}`;
  // An image or a script is fetched with no Origin. A link to the page is harmless.
  const isEmbedded =
    /^(cross|same)-site$/.test(header('sec-fetch-site') ?? '') && header('sec-fetch-dest') !== 'document';
  if (isForeign || isEmbedded)
    throw new TidemarkError(
      'FOREIGN_ORIGIN',
      'Pages of other sites may not use this server. Call it from a program of your own.',
    );
}

/** A program sends the token as a bearer. A browser asks for it, as the password of any user. */
export function checkToken(header: Header, { token }: Doors): void {
  if (!token) return;
  const [, scheme = '', credentials = ''] = /^(bearer|basic) +(.*)$/i.exec(header('authorization') ?? '') ?? [];
  const given = /basic/i.test(scheme)
    ? Buffer.from(credentials, 'base64')
        .toString()
        .replace(/^[^:]*:/, '')
    : credentials;
  if (timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', token, 'buffer'))) return;
  throw new TidemarkError(
    'UNAUTHENTICATED',
    "This server needs its token. Send the header 'Authorization: Bearer TOKEN'.",
  );
}
