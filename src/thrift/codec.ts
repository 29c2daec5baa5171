import type { ByteSink } from './byte-sink.js';
import { MalformedMessage, type MessageProtocol } from './protocol.js';
import { type ScalarType, type Struct, TYPE_CODES, type WireType } from './schema.js';

/** A struct that writes its own wire form, straight into the message. */
export class Encoded {
  constructor(readonly writeTo: (sink: ByteSink) => void) {}
}

/** A struct to send, whose member structs may be `Encoded`. */
export type Outgoing<T> = { readonly [K in keyof T]: T[K] | (NonNullable<T[K]> extends object ? Encoded : never) };

/** The fields of an open struct that its schema lacks. A copy made by spreading keeps them. */
const OTHER_FIELDS = Symbol('other fields');

interface OtherField {
  readonly id: number;
  readonly code: number;
  readonly bytes: Buffer;
}

type Fields = Record<string, unknown> & { [OTHER_FIELDS]?: readonly OtherField[] };

interface Scalar {
  read(protocol: MessageProtocol): unknown;
  write(protocol: MessageProtocol, value: never): void;
}

const SCALARS: Record<ScalarType, Scalar> = {
  bool: { read: (protocol) => protocol.readBool(), write: (protocol, value) => protocol.writeBool(value) },
  byte: { read: (protocol) => protocol.readByte(), write: (protocol, value) => protocol.writeByte(value) },
  i16: { read: (protocol) => protocol.readI16(), write: (protocol, value) => protocol.writeI16(value) },
  i32: { read: (protocol) => protocol.readI32(), write: (protocol, value) => protocol.writeI32(value) },
  i64: { read: (protocol) => protocol.readBigInt(), write: (protocol, value) => protocol.sink.i64(value) },
  double: { read: (protocol) => protocol.readDouble(), write: (protocol, value) => protocol.sink.double(value) },
  string: { read: (protocol) => protocol.readString(), write: (protocol, value) => protocol.writeString(value) },
  binary: { read: (protocol) => protocol.readBinary(), write: (protocol, value) => protocol.writeBinary(value) },
};

/** Fields that the schema lacks, or has with another type, are passed over, as Thrift asks. */
export function readStruct<T>(protocol: MessageProtocol, schema: Struct<T>): T {
  const struct: Fields = {};
  const others: OtherField[] = [];
  for (let next = protocol.readFieldBegin(); next.ftype !== TYPE_CODES.stop; next = protocol.readFieldBegin()) {
    const { fid, ftype } = next;
    const field = schema.fields.find(([id]) => id === fid);
    if (field && codeOf(field[2]) === ftype) struct[field[1]] = readValue(protocol, field[2]);
    else if (schema.isOpen && !field) others.push({ id: fid, code: ftype, bytes: protocol.readRaw(ftype) });
    else protocol.skip(ftype);
  }
  if (others.length > 0) struct[OTHER_FIELDS] = others;
  for (const [, name, , presence] of schema.fields) {
    if (presence === undefined || struct[name] !== undefined) continue;
    if (presence === 'required') throw new MalformedMessage(`${schema.name} lacks its required field ${name}.`);
    struct[name] = presence.byDefault;
  }
  return struct as T;
}

export function writeStruct<T>(protocol: MessageProtocol, schema: Struct<T>, struct: Outgoing<T>): void {
  for (const [id, name, type, presence] of schema.fields) {
    const value = (struct as Fields)[name] ?? (typeof presence === 'object' ? presence.byDefault : undefined);
    if (value === undefined) continue;
    protocol.writeFieldBegin(name, codeOf(type), id);
    writeValue(protocol, type, value);
  }
  for (const { id, code, bytes } of (struct as Fields)[OTHER_FIELDS] ?? []) {
    protocol.writeFieldBegin('', code, id);
    protocol.sink.raw(bytes);
  }
  protocol.writeFieldStop();
}

function readValue(protocol: MessageProtocol, type: WireType): unknown {
  if (typeof type === 'string') return SCALARS[type].read(protocol);
  if ('list' in type) return readList(protocol, type.list);
  // A set differs from a list only in its type code.
  if ('set' in type) return readList(protocol, type.set);
  return 'map' in type ? readMap(protocol, ...type.map) : readStruct(protocol, type);
}

/** The size is only the sender's claim, so nothing is allocated by it. */
function readList(protocol: MessageProtocol, element: WireType): unknown[] {
  const { etype, size } = protocol.readListBegin();
  if (size !== 0) expectType(etype, element);
  const list: unknown[] = [];
  while (list.length < size) list.push(readValue(protocol, element));
  return list;
}

function readMap(protocol: MessageProtocol, key: WireType, value: WireType): Map<unknown, unknown> {
  const { ktype, vtype, size } = protocol.readMapBegin();
  if (size !== 0) {
    expectType(ktype, key);
    expectType(vtype, value);
  }
  const map = new Map<unknown, unknown>();
  for (let index = 0; index < size; index++) map.set(readValue(protocol, key), readValue(protocol, value));
  return map;
}

function expectType(code: number, type: WireType): void {
  if (code !== codeOf(type)) throw new MalformedMessage(`A collection holds type ${code}, not ${codeOf(type)}.`);
}

function writeValue(protocol: MessageProtocol, type: WireType, value: unknown): void {
  if (value instanceof Encoded) value.writeTo(protocol.sink);
  else if (typeof type === 'string') SCALARS[type].write(protocol, value as never);
  else if ('list' in type) writeList(protocol, type.list, value as unknown[]);
  else if ('set' in type) writeList(protocol, type.set, value as unknown[]);
  else if ('map' in type) writeMap(protocol, ...type.map, value as Map<unknown, unknown>);
  else writeStruct(protocol, type, value as object);
}

function writeList(protocol: MessageProtocol, element: WireType, list: readonly unknown[]): void {
  protocol.writeListBegin(codeOf(element), list.length);
  for (const item of list) writeValue(protocol, element, item);
}

function writeMap(protocol: MessageProtocol, key: WireType, value: WireType, map: Map<unknown, unknown>): void {
  protocol.writeMapBegin(codeOf(key), codeOf(value), map.size);
  for (const entry of map) {
    writeValue(protocol, key, entry[0]);
    writeValue(protocol, value, entry[1]);
  }
}

function codeOf(type: WireType): number {
  if (typeof type === 'string') return TYPE_CODES[type];
  if ('list' in type) return TYPE_CODES.list;
  if ('set' in type) return TYPE_CODES.set;
  return 'map' in type ? TYPE_CODES.map : TYPE_CODES.struct;
}
