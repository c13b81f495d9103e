import fs from 'node:fs';
import path from 'node:path';
import { codeOf, makeDirectory, quoted, reasonOf, syncDirectories, TidemarkError, tryLock } from '@tidemark/base';
import { type Access, localPath } from '@tidemark/connectors';
import { sinkFolder } from '@tidemark/driver';

/** Its underscore keeps it out of every listing of files. */
const OWN_FOLDER = '_tidemark';

/** The folder of `--data`, locked for one server. All but its own part is for the files that SQL reads and writes. */
export class DataFolder {
  readonly root: string;
  readonly catalog: string;
  readonly checkpoints: string;
  private readonly own: string;
  private readonly lock: number;

  constructor(location: string) {
    try {
      // This also syncs the catalog's folder, where a server that was killed may have just replaced it.
      makeDirectory(path.resolve(location, OWN_FOLDER, 'results'));
      this.root = fs.realpathSync.native(location);
      this.own = path.join(this.root, OWN_FOLDER);
      // The catalog can hold passwords.
      fs.chmodSync(this.own, 0o700);
      this.lock = fs.openSync(path.join(this.own, 'lock'), 'a');
    } catch (cause) {
      throw new TidemarkError(
        'CANNOT_CREATE_DATA_FOLDER',
        `Cannot keep data in ${location}: ${reasonOf(cause)}. Choose a folder on a local disk that can be written.`,
        { cause },
      );
    }
    if (!tryLock(this.lock, false))
      throw new TidemarkError(
        'CONCURRENT_SERVER',
        `Another server is using ${location}. Stop it, or give this one a folder of its own.`,
      );
    [this.catalog, this.checkpoints] = [path.join(this.own, 'catalog'), path.join(this.own, 'checkpoints')];
  }

  streamFolder(name: string): string {
    return path.join(this.own, 'streams', fileNameOf(name));
  }

  resultsFile(name: string): string {
    return path.join(this.own, 'results', fileNameOf(name));
  }

  checkpointOf(name: string): string {
    return sinkFolder(this.checkpoints, name);
  }

  /** For SQL that has come over HTTP. */
  confinement(allowedAddresses: readonly string[]): Access {
    const denied = (message: string): TidemarkError => new TidemarkError('ACCESS_DENIED', message);
    const isInside = (file: string): boolean => {
      const inner = path.relative(this.root, file);
      return !path.isAbsolute(inner) && !['', '..', OWN_FOLDER].includes(inner.split(path.sep)[0].toLowerCase());
    };
    return {
      path: (location) => {
        try {
          const file = localPath(location, this.root);
          if (isInside(resolved(file))) return file;
        } catch {
          // What cannot be resolved cannot be shown to be inside, and the reason would tell of what is outside.
        }
        throw denied(
          `${quoted(location)} is not in the data folder, or leads out of it. Use a path inside it, such as 'out/revenue', and not in ${OWN_FOLDER}.`,
        );
      },
      address: (address) => {
        if (!allowedAddresses.some((allowed) => allowed.toLowerCase() === address.toLowerCase()))
          throw denied(
            `SQL that comes over HTTP may not reach ${quoted(address)}. The operator can allow that with --allow-address.`,
          );
      },
      unconfined: (feature) => {
        throw denied(
          `${feature} is not for SQL that comes over HTTP. Put that statement in the script that the server starts with.`,
        );
      },
    };
  }

  /** It is first moved away, so that a crash leaves all of it or none. */
  async remove(file: string): Promise<void> {
    const bin = path.join(this.own, 'removing');
    await fs.promises.rm(bin, { recursive: true, force: true });
    if (!fs.existsSync(file)) return;
    await fs.promises.rename(file, bin);
    syncDirectories(path.dirname(file), this.own);
    await fs.promises.rm(bin, { recursive: true });
  }

  close(): void {
    fs.closeSync(this.lock);
  }
}

const fileNameOf = (name: string): string => encodeURIComponent(name.toLowerCase());

/** Where a path leads through its links, also if its last parts do not exist yet. It throws for a link that leads nowhere. */
function resolved(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || fs.lstatSync(file, { throwIfNoEntry: false })) throw error;
    return path.join(resolved(path.dirname(file)), path.basename(file));
  }
}
