/** The character sets that Spark allows in `encode` and `decode`. */
import { isAscii, isUtf8 } from 'node:buffer';
import { SkepError } from '../../types/error.js';
import { bufferOf } from './text.js';

/** Each direction gives undefined for what the character set cannot hold. */
interface Charset {
  encode(text: string): Buffer | undefined;
  decode(bytes: Buffer): string | undefined;
}

const BYTE_ORDER_MARK = '\ufeff';

function encodeUtf16be(text: string): Buffer {
  return Buffer.from(text, 'utf16le').swap16();
}

function decodeUtf16(bytes: Buffer, littleEndian: boolean): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const text = (littleEndian ? bytes : Buffer.from(bytes).swap16()).toString('utf16le');
  return /\p{Cs}/u.test(text) ? undefined : text;
}

function encodeUtf32(text: string): Buffer {
  return Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0) as number).buffer).swap32();
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  const codes = Array.from({ length: bytes.length / 4 }, (_, at) =>
    littleEndian ? bytes.readUInt32LE(at * 4) : bytes.readUInt32BE(at * 4),
  );
  return codes.some((code) => code > 0x10ffff) ? undefined : codes.map((code) => String.fromCodePoint(code)).join('');
}

/** Big-endian, unless a byte order mark says otherwise. */
function decodeMarked(bytes: Buffer, decode: typeof decodeUtf16): string | undefined {
  const text = decode(bytes, bytes[0] === 0xff && bytes[1] === 0xfe);
  return text?.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

const CHARSETS: Readonly<Record<string, Charset>> = {
  'US-ASCII': {
    encode: (text) => (/\P{ASCII}/u.test(text) ? undefined : Buffer.from(text)),
    decode: (bytes) => (isAscii(bytes) ? bytes.toString() : undefined),
  },
  'ISO-8859-1': {
    encode: (text) => (/[\u0100-\uffff]/.test(text) ? undefined : Buffer.from(text, 'latin1')),
    decode: (bytes) => bytes.toString('latin1'),
  },
  'UTF-8': { encode: (text) => Buffer.from(text), decode: (bytes) => (isUtf8(bytes) ? bytes.toString() : undefined) },
  'UTF-16BE': { encode: encodeUtf16be, decode: (bytes) => decodeUtf16(bytes, false) },
  'UTF-16LE': { encode: (text) => Buffer.from(text, 'utf16le'), decode: (bytes) => decodeUtf16(bytes, true) },
  'UTF-16': {
    encode: (text) => encodeUtf16be(text && BYTE_ORDER_MARK + text),
    decode: (bytes) => decodeMarked(bytes, decodeUtf16),
  },
  'UTF-32': { encode: encodeUtf32, decode: (bytes) => decodeMarked(bytes, decodeUtf32) },
};

function charsetNamed(name: string): Charset {
  const charset = CHARSETS[name.toUpperCase()];
  if (charset) return charset;
  const detail = `The character set must be one of ${Object.keys(CHARSETS).join(', ')}, not '${name}'.`;
  throw new SkepError('INVALID_PARAMETER_VALUE.CHARSET', detail);
}

function malformed(detail: string): never {
  throw new SkepError('MALFORMED_CHARACTER_CODING', detail);
}

export function encodeText(text: string, charset: string): Uint8Array {
  return charsetNamed(charset).encode(text) ?? malformed(`The text has a character that ${charset} does not have.`);
}

export function decodeText(bytes: Uint8Array, charset: string): string {
  return charsetNamed(charset).decode(bufferOf(bytes)) ?? malformed(`The bytes are not valid ${charset}.`);
}
