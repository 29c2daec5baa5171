/** Turns a file of UTF-8 lines, fresh from DuckDB, into what the table's format says that its files hold. */
import { createReadStream } from 'node:fs';
import { appendFile, rename, writeFile } from 'node:fs/promises';
import type { LineFormat } from '../../plan/table-source.js';
import { SkepError } from '../../types/error.js';
import { footerLines } from './plain-copies.js';
import { charsetsWith, namesUtf8 } from './text-decoding.js';

export async function finishTextFile(path: string, format: LineFormat, signal?: AbortSignal): Promise<void> {
  // Without a footer of its own, the file would lose its last rows to the reader.
  if (footerLines(format) > 0) await appendFile(path, '\n'.repeat(footerLines(format)));
  if (format.encoding === undefined || namesUtf8(format.encoding)) return;
  const encoded = `${path}.encoded`;
  await writeFile(encoded, encode(createReadStream(path, 'utf8'), format.encoding), { signal });
  await rename(encoded, path);
}

async function* encode(pieces: AsyncIterable<string>, encoding: string): AsyncGenerator<Buffer> {
  const charsets = await charsetsWith(encoding);
  const encoder = charsets.getEncoder(encoding);
  const survives = (text: string): boolean => charsets.decode(charsets.encode(text, encoding), encoding) === text;
  for await (const piece of pieces) {
    const lost = /^utf/i.test(encoding) || survives(piece) ? undefined : [...piece].find((one) => !survives(one));
    if (lost) {
      throw new SkepError(
        'MALFORMED_CHARACTER_CODING',
        `The table's encoding, ${encoding}, has no character '${lost}'.`,
      );
    }
    yield encoder.write(piece);
  }
  yield encoder.end() ?? Buffer.alloc(0);
}
