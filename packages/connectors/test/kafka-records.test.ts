// A broker sends only sound batches, so mangled ones are given to the parser directly.
import { expect, test } from 'vitest';
import { BINARY, getNumber, valuesOf, withScratch } from '@tidemark/columnar';
import { Random, seeds } from '../../../tests/support/random.ts';
import { RecordVectors } from '../src/kafka/record-vectors.ts';

function varint(value) {
  const bytes = [];
  for (let bits = value < 0 ? -2 * value - 1 : 2 * value; bits > 0 || bytes.length === 0; bits = Math.floor(bits / 128))
    bytes.push((bits % 128) | (bits >= 128 ? 128 : 0));
  return bytes;
}

const sized = (bytes) => (bytes ? [...varint(bytes.length), ...bytes] : varint(-1));

/** Offsets and values, or `corrupt`. */
function reference(bytes, count) {
  let at = 0;
  const number = (end) => {
    let bits = 0n;
    for (let shift = 0n; at < end && shift < 70n; shift += 7n) {
      bits |= BigInt(bytes[at] & 127) << shift;
      if (bytes[at++] < 128) return Number((BigInt.asUintN(64, bits) >> 1n) ^ -(bits & 1n));
    }
    throw new Error('cut short');
  };
  const field = (end) => {
    const length = number(end);
    if (length < -1 || at + length > end) throw new Error('too long');
    return length < 0 ? null : [...bytes.subarray(at, (at += length))];
  };
  try {
    const records = Array.from({ length: count }, () => {
      const length = number(bytes.length);
      const end = at++ + length;
      if (length < 1 || end > bytes.length) throw new Error('too long');
      const [, offset, , value] = [number(end), number(end), field(end), field(end)];
      at = end;
      return [offset, value];
    });
    return at === bytes.length ? records.filter(([offset]) => offset >= 0 && offset < 2 ** 40) : 'corrupt';
  } catch {
    return 'corrupt';
  }
}

function parsed(bytes, count) {
  const batch = { baseOffset: 0, count, baseTimeMs: 0, isAppendTime: false };
  try {
    return withScratch(() => {
      const { offsets, values } = new RecordVectors([[batch, bytes]], {
        topic: 't',
        partition: 0,
        from: 0,
        to: 2 ** 40,
      });
      return valuesOf(values, BINARY).map((value, row) => [getNumber(offsets.values, row), value && [...value]]);
    });
  } catch (error) {
    return error.code === 'KAFKA_CORRUPT_BATCH' ? 'corrupt' : error;
  }
}

test.each(seeds(5))('mangled records are read as a plain parser reads them, or refused, seed %i', (seed) => {
  const random = new Random(seed);
  const bytesOrNull = () =>
    random.chance(0.2) ? null : random.list(random.pick([0, 3, 70]), () => random.int(0, 255));
  for (let round = 0; round < 3000; round++) {
    const count = random.int(1, 4);
    const record = (i) =>
      sized([0, ...varint(random.int(0, 1e6)), ...varint(i), ...sized(bytesOrNull()), ...sized(bytesOrNull()), 0]);
    const mangled = random.list(count, record).flat();
    for (let changes = random.int(0, 2); changes > 0; changes--)
      mangled.splice(
        random.int(0, mangled.length),
        random.pick([1, 1, 1, 0, 9]),
        random.pick([0, 1, 255, random.int(0, 255)]),
      );
    expect(parsed(Uint8Array.from(mangled), count)).toEqual(reference(Uint8Array.from(mangled), count));
  }
});
