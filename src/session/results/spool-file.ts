import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { MAX_TOTAL_SPOOL_SIZE } from '../../config/declared/limits.js';
import { MAX_SPOOL_SIZE } from '../../config/declared/server.js';
import type { ColumnBatch } from '../../types/batch.js';
import { SkepError } from '../../types/error.js';
import type { Budget } from '../budget.js';
import { batchFrom, piecesOf } from './batch-bytes.js';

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
    private readonly allFiles: Budget,
  ) {}

  /** Where each batch now lies, or why it could not be kept. That is an error only for a client that asks for it again. */
  async save(batches: readonly ColumnBatch[]): Promise<(Extent | SkepError)[]> {
    try {
      const pieces: Uint8Array[] = [];
      const places = batches.map((batch) => this.refusal ?? this.reserve(piecesOf(batch), pieces));
      if (pieces.length > 0) await this.append(pieces);
      return places;
    } catch (error) {
      const refusal = notWritten(error as Error);
      this.refusal = refusal;
      return batches.map(() => refusal);
    }
  }

  async load({ position, length }: Extent): Promise<ColumnBatch> {
    const bytes = Buffer.allocUnsafeSlow(length);
    await (await this.opened()).read(bytes, 0, length, position);
    return batchFrom(bytes);
  }

  async close(): Promise<void> {
    this.allFiles.giveBack(this.size);
    this.size = 0;
    await this.file?.close();
  }

  /** Adds a batch's pieces to those that are to be written, if the limits leave room for them. */
  private reserve(pieces: readonly Uint8Array[], toWrite: Uint8Array[]): Extent | SkepError {
    const extent = { position: this.size, length: lengthOf(pieces) };
    this.refusal = this.refusalOf(extent.length);
    if (this.refusal) return this.refusal;
    this.size += extent.length;
    this.allFiles.take(extent.length);
    toWrite.push(...pieces);
    return extent;
  }

  private refusalOf(length: number): SkepError | undefined {
    if (this.size + length > this.maxBytes) return tooLarge('the result is', MAX_SPOOL_SIZE.key, this.maxBytes);
    if (this.allFiles.hasRoomFor(length)) return undefined;
    return tooLarge('the open results are together', MAX_TOTAL_SPOOL_SIZE.key, this.allFiles.maxBytes);
  }

  private async append(pieces: readonly Uint8Array[]): Promise<void> {
    const { bytesWritten } = await (await this.opened()).writev(pieces);
    // Node reports no error for a write that fails part of the way through.
    if (bytesWritten < lengthOf(pieces)) throw new Error('the disk is full');
  }

  private async opened(): Promise<FileHandle> {
    if (this.file) return this.file;
    const path = join(this.directory, `result-${randomUUID()}`);
    this.file = await open(path, 'ax+', 0o600);
    await unlink(path);
    return this.file;
  }
}

function lengthOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

function tooLarge(subject: string, key: string, maxBytes: number): SkepError {
  const detail = `These rows cannot be read again: ${subject} larger than ${key} (${maxBytes} bytes).`;
  return new SkepError('LIMIT_EXCEEDED', detail);
}

function notWritten(cause: Error): SkepError {
  return new SkepError(
    'FILE_SYSTEM_ERROR',
    `These rows cannot be read again, as saving them failed: ${cause.message}.`,
  );
}
