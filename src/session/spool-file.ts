import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { ColumnBatch } from '../types/batch.js';
import { SkepError } from '../types/error.js';

export interface Extent {
  readonly position: number;
  readonly length: number;
}

/** Batches set aside on disk. The file is made on first use and has no name, so not even a crash leaves it behind. */
export class SpoolFile {
  private file: FileHandle | undefined;
  private size = 0;
  private refusal: SkepError | undefined;

  constructor(
    private readonly directory: string,
    private readonly maxBytes: number,
  ) {}

  /** Where the batch now lies, or why it could not be kept. That is an error only for a client that asks for it again. */
  async save(batch: ColumnBatch): Promise<Extent | SkepError> {
    if (this.refusal) return this.refusal;
    try {
      return await this.append(serialize(batch));
    } catch (error) {
      this.refusal = error instanceof SkepError ? error : notWritten(error as Error);
      return this.refusal;
    }
  }

  async load({ position, length }: Extent): Promise<ColumnBatch> {
    const bytes = Buffer.allocUnsafeSlow(length);
    await (await this.opened()).read(bytes, 0, length, position);
    return deserialize(bytes);
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  private async append(bytes: Buffer): Promise<Extent> {
    if (this.size + bytes.length > this.maxBytes) throw tooLarge(this.maxBytes);
    const extent = { position: this.size, length: bytes.length };
    await (await this.opened()).appendFile(bytes);
    this.size += bytes.length;
    return extent;
  }

  private async opened(): Promise<FileHandle> {
    if (this.file) return this.file;
    const path = join(this.directory, `result-${randomUUID()}`);
    this.file = await open(path, 'ax+', 0o600);
    await unlink(path);
    return this.file;
  }
}

function tooLarge(maxBytes: number): SkepError {
  const detail = `These rows cannot be read again: the result is larger than skep.result.maxSpoolSize (${maxBytes} bytes).`;
  return new SkepError('LIMIT_EXCEEDED', detail);
}

function notWritten(cause: Error): SkepError {
  return new SkepError(
    'FILE_SYSTEM_ERROR',
    `These rows cannot be read again, as saving them failed: ${cause.message}.`,
  );
}
