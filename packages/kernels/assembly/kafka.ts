// Walks the records of Kafka's batch format 2, in place.
import { byteAt, intAt, longAt, setByte, setInt, setLong } from './memory';

let at = 0;

/** A zigzag varint. Past `end` it gives a length that no caller accepts. */
function varint(data: usize, end: i32): i64 {
  let bits: u64 = 0;
  for (let shift = 0; at < end && shift < 70; shift += 7) {
    const byte = byteAt(data, at++);
    bits |= (<u64>(byte & 0x7f)) << shift;
    if (byte < 0x80) return (<i64>(bits >> 1)) ^ -(<i64>(bits & 1));
  }
  return i64.MIN_VALUE;
}

/** A length and that many bytes, or -1 for null. Returns false if they do not fit. */
function readBytes(data: usize, end: i32, place: i32, starts: usize, ends: usize, nulls: usize): bool {
  const length = varint(data, end);
  if (length < -1 || length > <i64>(end - at)) return false;
  setInt(starts, place, at);
  at += <i32>max(length, 0);
  setInt(ends, place, at);
  setByte(nulls, place, i32(length < 0));
  return true;
}

/**
 * `batches` holds for each batch: where its records end, how many they are, its base offset, its base timestamp, and
 * whether that is the time of every record. A record's key, value and headers go to its row in the three thirds of
 * `starts`, `ends` and `nulls`. Returns the number of records from offset `from` up to `to`, or -1 less the number of a malformed batch.
 */
export function scanKafkaRecords(
  data: usize,
  batches: usize,
  batchCount: i32,
  from: f64,
  to: f64,
  capacity: i32,
  starts: usize,
  ends: usize,
  nulls: usize,
  offsets: usize,
  timestamps: usize,
  timestampTypes: usize,
): i32 {
  let row = 0;
  at = 0;
  for (let batch = 0; batch < batchCount; batch++) {
    const batchEnd = <i32>longAt(batches, 5 * batch);
    const isAppendTime = longAt(batches, 5 * batch + 4) != 0;
    for (let left = longAt(batches, 5 * batch + 1); left > 0; left--) {
      const length = varint(data, batchEnd);
      if (length < 1 || length > <i64>(batchEnd - at)) return -1 - batch;
      const end = at++ + <i32>length;
      const laterMs = varint(data, end);
      const offset = longAt(batches, 5 * batch + 2) + varint(data, end);
      if (!readBytes(data, end, row, starts, ends, nulls) || !readBytes(data, end, capacity + row, starts, ends, nulls))
        return -1 - batch;
      setInt(starts, 2 * capacity + row, at);
      setInt(ends, 2 * capacity + row, end);
      setLong(offsets, row, offset);
      setLong(timestamps, row, (longAt(batches, 5 * batch + 3) + (isAppendTime ? 0 : laterMs)) * 1000);
      setInt(timestampTypes, row, i32(isAppendTime));
      row += i32(offset >= <i64>from && offset < <i64>to);
      at = end;
    }
    if (at != batchEnd) return -1 - batch;
  }
  return row;
}

/** Finds the headers of records: keys go to the places from 0, and values to those from `capacity`. Returns their number, or -1 if they are malformed. */
export function scanKafkaHeaders(
  data: usize,
  rowStarts: usize,
  rowEnds: usize,
  length: i32,
  capacity: i32,
  offsets: usize,
  starts: usize,
  ends: usize,
  nulls: usize,
): i32 {
  let count = 0;
  for (let row = 0; row < length; row++) {
    const end = intAt(rowEnds, row);
    at = intAt(rowStarts, row);
    for (let left = varint(data, end); left > 0; left--, count++) {
      if (
        count >= capacity ||
        !readBytes(data, end, count, starts, ends, nulls) ||
        !readBytes(data, end, capacity + count, starts, ends, nulls)
      )
        return -1;
    }
    setInt(offsets, row + 1, count);
  }
  return count;
}
