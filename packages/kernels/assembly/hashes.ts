import { intAt, setInt } from './memory';

const MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

function mixed(bits: u64): u64 {
  const product = bits * MULTIPLIER;
  return product ^ (product >> 32);
}

/** The hash decides which partition stores a key, so changing it changes the checkpoint format. */
export function hashKeys(words: usize, starts: usize, ends: usize, length: i32, skipWords: i32, hashes: usize): void {
  for (let row = 0; row < length; row++) {
    const end = intAt(ends, row);
    let at = intAt(starts, row) + skipWords;
    let hash: u64 = 0x2545f491;
    for (; at + 1 < end; at += 2) hash = mixed(hash ^ load<u64>(words + (at << 2)));
    if (at < end) hash = mixed(hash ^ i64.load32_u(words + (at << 2)));
    setInt(hashes, row, <i32>((hash * MULTIPLIER) >> 32));
  }
}

/** Sorts rows by partition, keeping their order within each. `ends` has one spare place, and gets where each partition's rows end. */
export function partitionRows(hashes: usize, length: i32, partitions: i32, rows: usize, ends: usize): void {
  for (let row = 0; row < length; row++) {
    const next = partitionOf(intAt(hashes, row), partitions) + 1;
    setInt(ends, next, intAt(ends, next) + 1);
  }
  for (let partition = 1; partition < partitions; partition++)
    setInt(ends, partition, intAt(ends, partition) + intAt(ends, partition - 1));
  for (let row = 0; row < length; row++) {
    const partition = partitionOf(intAt(hashes, row), partitions);
    setInt(rows, intAt(ends, partition), row);
    setInt(ends, partition, intAt(ends, partition) + 1);
  }
}

/** The high bits choose the partition. The low ones place a key in that partition's table. */
function partitionOf(hash: i32, partitions: i32): i32 {
  return <i32>((((<u64>hash) & 0xffffffff) * partitions) >> 32);
}

/** Sorts rows by their hashes, as unsigned numbers, keeping the order of equals. `spare` has room for both again. */
export function sortByHash(length: i32, hashes: usize, rows: usize, spare: usize): void {
  const spareRows = spare + (length << 2);
  for (let shift = 0; shift < 32; shift += 16) {
    sortByByte(hashes, rows, length, shift, spare, spareRows);
    sortByByte(spare, spareRows, length, shift + 8, hashes, rows);
  }
}

const BYTE_PLACES = memory.data(4 * 256, 4);

function sortByByte(hashes: usize, rows: usize, length: i32, shift: i32, toHashes: usize, toRows: usize): void {
  memory.fill(BYTE_PLACES, 0, 4 * 256);
  for (let i = 0; i < length; i++) {
    const byte = (intAt(hashes, i) >> shift) & 0xff;
    setInt(BYTE_PLACES, byte, intAt(BYTE_PLACES, byte) + 1);
  }
  for (let byte = 0, total = 0; byte < 256; byte++) {
    const count = intAt(BYTE_PLACES, byte);
    setInt(BYTE_PLACES, byte, total);
    total += count;
  }
  for (let i = 0; i < length; i++) {
    const byte = (intAt(hashes, i) >> shift) & 0xff;
    const place = intAt(BYTE_PLACES, byte);
    setInt(BYTE_PLACES, byte, place + 1);
    setInt(toHashes, place, intAt(hashes, i));
    setInt(toRows, place, intAt(rows, i));
  }
}
