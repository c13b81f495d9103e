// Hashes of bytes, and bytes as text.
import { createHash } from 'node:crypto';
import zlib from 'node:zlib';
import { quoted, TidemarkError } from '@tidemark/base';
import { BIGINT, BINARY, bufferOf, INT, isNumeric, STRING } from '@tidemark/columnar';
import { type Binding, scalar } from '../definition.ts';

const digest = (algorithm: string, bytes: Uint8Array): string => createHash(algorithm).update(bytes).digest('hex');
const ofBytes = (row: (bytes: Uint8Array) => string): Binding => ({ takes: [BINARY], returns: STRING, row });

export const md5 = scalar('md5(col)', 'The MD5 hash, in hex.', () => ofBytes((bytes) => digest('md5', bytes)));

export const sha1 = scalar('sha1(col)', 'The SHA-1 hash, in hex.', () => ofBytes((bytes) => digest('sha1', bytes)), {
  aliases: ['sha'],
});

export const sha2 = scalar('sha2(col, numBits)', 'The SHA-2 hash of 224, 256, 384 or 512 bits, in hex.', () => ({
  takes: [BINARY, INT],
  returns: STRING,
  row: (bytes: Uint8Array, bits: number) =>
    [0, 224, 256, 384, 512].includes(bits) ? digest(`sha${bits || 256}`, bytes) : null,
}));

export const crc32 = scalar('crc32(col)', 'The CRC-32 checksum.', () => ({
  takes: [BINARY],
  returns: BIGINT,
  row: (bytes: Uint8Array) => BigInt(bytes.length === 0 ? 0 : zlib.crc32(bytes)),
}));

export const base64 = scalar('base64(col)', 'The bytes in Base64, in lines of 76 characters.', () =>
  ofBytes((bytes) =>
    bufferOf(bytes)
      .toString('base64')
      .replace(/.{76}(?!$)/g, '$&\r\n'),
  ),
);

export const unbase64 = scalar('unbase64(col)', 'The bytes of Base64 text.', () => ({
  takes: [STRING],
  returns: BINARY,
  row(text: string) {
    const digits = text.replace(/[^A-Za-z\d+/]/g, '');
    if (digits.length % 4 !== 1) return Buffer.from(digits, 'base64');
    throw new TidemarkError(
      'CONVERSION_INVALID_INPUT',
      `${quoted(text)} is not whole Base64. Correct it, or filter it out.`,
    );
  },
}));

export const hex = scalar('hex(col)', 'A number or bytes in hex.', ({ types: [type] }) =>
  isNumeric(type)
    ? { takes: [BIGINT], returns: STRING, row: (value: bigint) => BigInt.asUintN(64, value).toString(16).toUpperCase() }
    : ofBytes((bytes) => bufferOf(bytes).toString('hex').toUpperCase()),
);

export const unhex = scalar('unhex(col)', 'The bytes of hex text, or null if it is none.', () => ({
  takes: [STRING],
  returns: BINARY,
  row: (text: string) =>
    /^[\da-f]*$/i.test(text) ? Buffer.from(text.length % 2 === 0 ? text : `0${text}`, 'hex') : null,
}));
