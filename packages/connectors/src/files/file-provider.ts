import fs from 'node:fs';
import path from 'node:path';
import { TidemarkError } from '@tidemark/base';
import { inputFormatOf, type Sample } from '../inference/infer.ts';
import { bytesOf } from './plain-copy.ts';
import { type Field, sameName } from '@tidemark/columnar';
import { ParquetFile } from '../parquet/parquet-file.ts';
import { partitionFields } from './partition-folders.ts';
import type { SourceProvider, SourceRequest } from '../source.ts';
import type { FileReaderSettings } from './file-reader.ts';
import { type FileLimits, FileSource } from './file-source.ts';
import { Folder } from './folder.ts';

const SAMPLE_FILES = 200;
const SAMPLES_READ = 8;
const DEFAULT_QUIET_MS = 10_000;

export function fileProvider(request: SourceRequest): SourceProvider {
  const { path: given, options, timeZone } = request;
  const location = [given, options.text('path')].find((candidate) => candidate !== undefined);
  if (location === undefined)
    throw new TidemarkError(
      'MISSING_OPTION',
      `The ${request.format} source needs a path. Pass a folder, file or glob to load().`,
    );
  const folder = new Folder(options.access.path(location), {
    access: options.access,
    recursive: options.flag('recursiveFileLookup') ?? false,
    nameFilter: options.text('pathGlobFilter'),
  });
  const sample = folder.sample(SAMPLE_FILES);
  const description = `FileStreamSource[${folder.location}]`;
  const {
    fields: own,
    format,
    inference,
  } = inputFormatOf(request, description, {
    place: folder.location,
    samples: (bytes) => samplesOf(folder, sample, bytes),
    parquetFields: () => parquetFields(folder, sample),
  });
  const fields = [
    ...own,
    ...partitionFields(sample).filter((field) => !own.some((other) => sameName(other.name, field.name))),
  ];
  const limits: FileLimits = {
    maxFiles: options.integer('maxFilesPerTrigger', 1) ?? Infinity,
    maxBytes: options.size('maxBytesPerTrigger') ?? Infinity,
    latestFirst: options.flag('latestFirst') ?? false,
    quietMs: options.durationMs('lastLineTimeout') ?? DEFAULT_QUIET_MS,
  };
  const settings: FileReaderSettings = {
    folder: folder.directory,
    fields,
    timeZone,
    format,
    ignoresMissing: options.flag('ignoreMissingFiles') ?? false,
  };
  return {
    description,
    inference,
    hasEnd: true,
    location: folder.location,
    fields,
    parses: format !== undefined,
    reader: { connector: 'files', settings },
    open: (context) => new FileSource(folder, limits, context),
  };
}

/** The starts of a few files, spread from the first to the last. */
function* samplesOf({ directory }: Folder, names: readonly string[], bytes: number): Generator<Sample> {
  const step = Math.ceil(names.length / SAMPLES_READ);
  for (const name of names.filter((_, i) => i % step === 0 || i === names.length - 1)) {
    const file = path.join(directory, name);
    const descriptor = fs.openSync(file, 'r');
    try {
      const head = bytesOf(descriptor, bytes);
      if (head.length > 0) yield { name: file, head, isWhole: head.length < bytes };
    } finally {
      fs.closeSync(descriptor);
    }
  }
}

/** The columns of the first whole file. */
function parquetFields({ directory, location }: Folder, names: readonly string[]): readonly Field[] {
  for (const file of names.map((name) => path.join(directory, name))) {
    const descriptor = fs.openSync(file, 'r');
    try {
      const fields = ParquetFile.open(file, descriptor, fs.fstatSync(descriptor).size)?.fields();
      if (fields) return fields;
    } finally {
      fs.closeSync(descriptor);
    }
  }
  throw new TidemarkError(
    'UNABLE_TO_INFER_SCHEMA',
    `${location} holds no whole Parquet file to take a schema from. Give one before load(), as in .schema('id string, at timestamp').`,
  );
}
