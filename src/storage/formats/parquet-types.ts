/** The types that a Parquet schema describes, with the forms of lists and maps that older writers use. */
import type { SchemaElement, SchemaTree } from 'hyparquet';
import type { StoredField, StoredType } from '../../plan/table-source.js';

export function fieldsOf(group: SchemaTree): StoredField[] {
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
    return key && value
      ? { kind: 'map', key: typeOf(key), value: typeOf(value) }
      : { kind: 'other', name: 'a MAP without values' };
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
  if (logical?.type === 'TIMESTAMP')
    return { kind: 'timestamp', form: logical.isAdjustedToUTC ? 'instant' : 'wallClock' };
  if (logical?.type === 'DECIMAL') return { kind: 'decimal', precision: logical.precision, scale: logical.scale };
  if (logical?.type === 'INTEGER') return { kind: 'integer', bits: logical.bitWidth, signed: logical.isSigned };
  const annotation = annotationOf(element);
  if (annotation === undefined || annotation === 'BSON') return physicalType(element);
  if (annotation === 'DECIMAL')
    return { kind: 'decimal', precision: element.precision ?? 0, scale: element.scale ?? 0 };
  if (annotation.startsWith('TIMESTAMP')) return { kind: 'timestamp', form: 'unmarked' };
  const [, unsigned, bits] = /^(U?)INT_(\d+)$/.exec(annotation) ?? [];
  if (bits) return { kind: 'integer', bits: Number(bits), signed: !unsigned };
  if (/^(STRING|UTF8|ENUM|JSON)$/.test(annotation)) return { kind: 'string' };
  if (annotation === 'NULL') return { kind: 'void' };
  return annotation === 'DATE' ? { kind: 'date' } : { kind: 'other', name: annotation };
}

function physicalType({ type }: SchemaElement): StoredType {
  switch (type) {
    case 'BOOLEAN':
      return { kind: 'boolean' };
    case 'INT32':
    case 'INT64':
      return { kind: 'integer', bits: type === 'INT32' ? 32 : 64, signed: true };
    case 'INT96':
      return { kind: 'timestamp', form: 'int96' };
    case 'FLOAT':
      return { kind: 'float' };
    case 'DOUBLE':
      return { kind: 'double' };
    default:
      return { kind: 'binary' };
  }
}
