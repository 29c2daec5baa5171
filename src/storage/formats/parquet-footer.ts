/** The columns of a Parquet file, from its footer. */
import { type FileHandle, open } from 'node:fs/promises';
import type { SchemaElement, SchemaTree } from 'hyparquet';
import type { StoredField, StoredType } from '../../plan/table-source.js';
import { SkepError } from '../../types/error.js';
import type { DataFile } from '../listing.js';

const MAGIC = 'PAR1';
/** The footer's length, then the magic. */
const TRAILER_BYTES = 8;

export async function readParquetColumns(file: DataFile): Promise<StoredField[]> {
  const { parquetMetadata, parquetSchema } = await import('hyparquet/src/metadata.js');
  const footer = await readFooter(file);
  try {
    return fieldsOf(parquetSchema(parquetMetadata(footer, { geoparquet: false })));
  } catch (thrown) {
    throw badFooter(file, `its footer is damaged (${(thrown as Error).message})`);
  }
}

async function readFooter(file: DataFile): Promise<ArrayBuffer> {
  const handle = await open(file.path);
  try {
    const trailer = Buffer.from(await readEnd(handle, file.size, Math.min(file.size, TRAILER_BYTES)));
    if (trailer.toString('latin1', 4) !== MAGIC) throw badFooter(file, 'it is not Parquet, or is cut off or encrypted');
    const length = trailer.readUInt32LE() + TRAILER_BYTES;
    if (length > file.size) throw badFooter(file, 'its footer is damaged');
    return await readEnd(handle, file.size, length);
  } finally {
    await handle.close();
  }
}

async function readEnd(handle: FileHandle, size: number, length: number): Promise<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  await handle.read(bytes, 0, length, size - length);
  return bytes.buffer;
}

function badFooter({ path }: DataFile, problem: string): SkepError {
  return new SkepError('FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER', `The file ${path} cannot be read: ${problem}.`);
}

function fieldsOf(group: SchemaTree): StoredField[] {
  return group.children.map((child) => ({ name: child.element.name, type: typeOf(child) }));
}

/** A repeated field outside a LIST or MAP is a list by itself. */
function typeOf(node: SchemaTree): StoredType {
  return isRepeated(node) ? { kind: 'array', element: singleType(node) } : singleType(node);
}

function isRepeated(node: SchemaTree): boolean {
  return node.element.repetition_type === 'REPEATED';
}

function singleType(node: SchemaTree): StoredType {
  const [first] = node.children;
  if (!first) return leafType(node.element);
  const annotation = annotationOf(node.element);
  if (annotation === 'LIST' && isRepeated(first)) return { kind: 'array', element: elementType(node, first) };
  if (annotation?.startsWith('MAP') && isRepeated(first)) {
    const [key, value] = first.children;
    return key && value ? { kind: 'map', key: typeOf(key), value: typeOf(value) } : { kind: 'other' };
  }
  return { kind: 'struct', fields: fieldsOf(node) };
}

/** Older writers repeat the element itself, where newer ones repeat a group around it. */
function elementType(list: SchemaTree, repeated: SchemaTree): StoredType {
  const [only, second] = repeated.children;
  const isElement = ['array', `${list.element.name}_tuple`].includes(repeated.element.name);
  return only && !second && !isElement ? typeOf(only) : singleType(repeated);
}

function annotationOf(element: SchemaElement): string | undefined {
  return element.logical_type?.type ?? element.converted_type;
}

function leafType(element: SchemaElement): StoredType {
  const logical = element.logical_type;
  if (logical?.type === 'TIMESTAMP') return { kind: 'timestamp', zoned: logical.isAdjustedToUTC };
  if (logical?.type === 'DECIMAL') return { kind: 'decimal', scale: logical.scale };
  const annotation = annotationOf(element);
  if (annotation === undefined) return physicalType(element);
  if (annotation === 'DECIMAL') return { kind: 'decimal', scale: element.scale ?? 0 };
  if (annotation.startsWith('TIMESTAMP')) return { kind: 'timestamp', zoned: false };
  if (/^(INTEGER|U?INT_\d+)$/.test(annotation)) return { kind: 'integer' };
  if (/^(STRING|UTF8|ENUM|JSON)$/.test(annotation)) return { kind: 'string' };
  if (annotation === 'NULL') return { kind: 'void' };
  return { kind: annotation === 'DATE' ? 'date' : 'other' };
}

function physicalType({ type }: SchemaElement): StoredType {
  switch (type) {
    case 'BOOLEAN':
      return { kind: 'boolean' };
    case 'INT32':
    case 'INT64':
      return { kind: 'integer' };
    case 'INT96':
      return { kind: 'timestamp', zoned: false };
    case 'FLOAT':
      return { kind: 'float' };
    case 'DOUBLE':
      return { kind: 'double' };
    default:
      return { kind: 'binary' };
  }
}
