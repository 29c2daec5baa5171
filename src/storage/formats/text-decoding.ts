/** The text in a file, whatever its compression and character set. */
import { extname } from 'node:path';
import { SkepError } from '../../types/error.js';
import { decompressedFile, hasCodecExtension } from '../codecs/files.js';
import { errorCode, unreadableFile } from '../file-errors.js';

/** Hadoop knows these by their names too, but has no codec for them without a library that Spark lacks. */
const UNREAD_EXTENSIONS = ['.lzo'];
const CODEC_NAMES: Readonly<Record<string, string>> = { '.gz': 'gzip', '.bz2': 'bzip2', '.zst': 'zstd' };

/** Read as Latin-1. */
const BYTE_ORDER_MARKS: readonly (readonly [mark: string, encoding: string])[] = [
  ['\xef\xbb\xbf', 'UTF-8'],
  ['\xff\xfe\0\0', 'UTF-32LE'],
  ['\0\0\xfe\xff', 'UTF-32BE'],
  ['\xff\xfe', 'UTF-16LE'],
  ['\xfe\xff', 'UTF-16BE'],
];

export const NAME_THE_ENCODING =
  'save it as UTF-8, or name its encoding in the property serialization.encoding (Hive text) or the option encoding (CSV, JSON)';
export const LONGEST_LINE_BYTES = 16 << 20;
export const TOO_LONG = `is longer than ${LONGEST_LINE_BYTES >> 20} MB`;
export const NOT_UTF8 = `is not valid UTF-8. If the file is in Windows-1252 or another code page, ${NAME_THE_ENCODING}`;

export function namesUtf8(encoding: string): boolean {
  return /^utf-?8$/i.test(encoding);
}

/** A byte-order mark overrules the declared encoding. */
export function encodingOf(start: Buffer, declared = 'UTF-8'): string {
  const text = start.toString('latin1', 0, 4);
  return BYTE_ORDER_MARKS.find(([mark]) => text.startsWith(mark))?.[1] ?? declared;
}

/** The library of character sets, once it is certain that it has this one. */
export async function charsetsWith(encoding: string): Promise<typeof import('iconv-lite')> {
  const { default: iconv } = await import('iconv-lite');
  const name: string = encoding;
  if (!/^(hex|base64)$/i.test(name) && iconv.encodingExists(name)) return iconv;
  throw new SkepError('INVALID_PARAMETER_VALUE.CHARSET', `Skep knows no character set named '${encoding}'.`);
}

/** A file's bytes, decompressed. */
export async function* readBytes(path: string): AsyncGenerator<Buffer> {
  const extension = extname(path);
  if (UNREAD_EXTENSIONS.includes(extension)) {
    throw unreadableFile(path, `Skep does not support ${extension} compression of text`);
  }
  try {
    yield* decompressedFile(path);
  } catch (thrown) {
    if (!hasCodecExtension(path) || errorCode(thrown)) throw thrown;
    const codec = CODEC_NAMES[extension] ?? extension.slice(1);
    throw unreadableFile(path, `it is not whole ${codec} data (${(thrown as Error).message})`);
  }
}

/** A file's text in pieces, without its byte-order mark. Bytes that are not valid in its encoding are an error. */
export async function* readText(path: string, declaredEncoding?: string): AsyncGenerator<string> {
  let decode: Decoder | undefined;
  for await (const bytes of readBytes(path)) {
    decode ??= await decoderFor(path, encodingOf(bytes, declaredEncoding));
    yield decode(bytes);
  }
  if (decode) yield decode();
}

/** Is called with no bytes at the end. */
type Decoder = (bytes?: Buffer) => string;

async function decoderFor(path: string, encoding: string): Promise<Decoder> {
  const decode = /^utf-(8|16[lb]e)$/i.test(encoding) ? unicodeDecoder(encoding) : await codePageDecoder(encoding);
  return (bytes) => {
    try {
      return decode(bytes);
    } catch {
      throw unreadableFile(path, namesUtf8(encoding) ? `it ${NOT_UTF8}` : `it is not valid ${encoding}`);
    }
  };
}

function unicodeDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

/** `TextDecoder` will not do: it follows the web in taking ISO-8859-1 and ASCII for Windows-1252. */
async function codePageDecoder(encoding: string): Promise<Decoder> {
  const decoder = (await charsetsWith(encoding)).getDecoder(encoding);
  const hasOwnReplacement = /^utf/i.test(encoding);
  return (bytes) => {
    const text = (bytes ? decoder.write(bytes) : decoder.end()) ?? '';
    if (!hasOwnReplacement && text.includes('\ufffd')) throw new RangeError('A byte stands for no character.');
    return text;
  };
}
