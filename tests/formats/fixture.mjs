import fs from 'node:fs';
import path from 'node:path';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';

const fileOf = (name) => path.join(import.meta.dirname, `../fixtures/${name}.json.br`);

/** A fixture is several folders by name, each its files by path. */
export function readFixture(name) {
  const folders = JSON.parse(brotliDecompressSync(fs.readFileSync(fileOf(name))));
  return Object.entries(folders).map(([label, files]) => [
    label,
    Object.fromEntries(Object.entries(files).map(([file, text]) => [file, Buffer.from(text, 'latin1')])),
  ]);
}

/** A format that has been released keeps the fixture that its release wrote. The folders are removed. */
export function writeFixture(name, folders) {
  const filesIn = (folder) =>
    fs
      .readdirSync(folder, { recursive: true })
      .filter((file) => !file.endsWith('lock.mdb') && fs.statSync(path.join(folder, file)).isFile())
      .map((file) => [file, fs.readFileSync(path.join(folder, file), 'latin1')]);
  const fixture = Object.fromEntries(
    Object.entries(folders).map(([label, folder]) => [label, Object.fromEntries(filesIn(folder))]),
  );
  if (!fs.existsSync(fileOf(name))) fs.writeFileSync(fileOf(name), brotliCompressSync(JSON.stringify(fixture)));
  for (const folder of Object.values(folders)) fs.rmSync(folder, { recursive: true });
}
