import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { TidemarkError } from '@tidemark/base';
import { type TextFormatName, textFormatOf } from '../formats/text-format.ts';
import type { SourceProvider, SourceRequest } from '../source.ts';
import type { FileReaderSettings } from './file-reader.ts';
import { type FileLimits, FileSource } from './file-source.ts';
import { Folder } from './folder.ts';

const DEFAULT_QUIET_MS = 10_000;

/** An absolute path from a path or a `file:` URL. */
export function localPath(location: string): string {
  if (/^[a-z][a-z\d]+:\/\//i.test(location) && !location.startsWith('file:')) {
    throw new TidemarkError(
      'UNSUPPORTED_FILE_SYSTEM',
      `Only local files can be used, and ${location.split(':')[0]}:// is not local. Copy or mount them first.`,
    );
  }
  return path.resolve(location.startsWith('file:') ? fileURLToPath(location) : location);
}

export function fileProvider({ format: name, path: given, fields, options, timeZone }: SourceRequest): SourceProvider {
  const location = options.text('path') ?? given;
  if (location === undefined)
    throw new TidemarkError('MISSING_OPTION', `The ${name} source needs a path. Pass a folder or file to load().`);
  const folder = new Folder(localPath(given ?? location), options.flag('recursiveFileLookup') ?? false);
  const format = textFormatOf(name as TextFormatName, fields, options, timeZone);
  const limits: FileLimits = {
    maxFiles: options.integer('maxFilesPerTrigger', 1) ?? Infinity,
    maxBytes: options.size('maxBytesPerTrigger') ?? Infinity,
    latestFirst: options.flag('latestFirst') ?? false,
    quietMs: options.durationMs('lastLineTimeout') ?? DEFAULT_QUIET_MS,
  };
  const settings: FileReaderSettings = {
    folder: folder.directory,
    format,
    ignoresMissing: options.flag('ignoreMissingFiles') ?? false,
  };
  return {
    description: `FileStreamSource[${folder.location}]`,
    location: folder.location,
    fields: format.fields,
    reader: { connector: 'files', settings },
    open: (context) => new FileSource(folder, limits, context),
  };
}
