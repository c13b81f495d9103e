import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { TidemarkError } from '@tidemark/base';

/** What the author of a source or sink may reach. Each method throws to refuse. */
export interface Access {
  /** Gives the absolute path. It is asked again about each file that is listed, and each folder that is written to. */
  path(location: string): string;
  /** Takes `host:port`. */
  address(address: string): void;
  /** For an option or format that could reach anything. */
  unconfined(feature: string): void;
}

/** That of the program itself. */
export const FULL_ACCESS: Access = { path: localPath, address: () => undefined, unconfined: () => undefined };

export const isRemotePath = (location: string): boolean => /^(?!file:)[a-z][a-z\d]+:\/\//i.test(location);

/** An absolute path from a path or a `file:` URL. */
export function localPath(location: string, base = '.'): string {
  if (!isRemotePath(location))
    return path.resolve(base, location.startsWith('file:') ? fileURLToPath(location) : location);
  throw new TidemarkError(
    'UNSUPPORTED_FILE_SYSTEM',
    `Only local files can be used, and ${location.split(':')[0]}:// is not local. Copy or mount them first.`,
  );
}
