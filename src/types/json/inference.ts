/** Infers types from JSON: infer each record's, merge them, and settle the result. VOID stands for "not yet known". */
import {
  arrayOf,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimal,
  type Field,
  MAX_PRECISION,
  STRING,
  structOf,
  TIMESTAMP,
  VOID,
} from '../data-type.js';
import { digitCount } from '../decimal.js';
import { SkepError } from '../error.js';
import { fitsIntegral } from '../integer.js';
import { bareDecimal, textFormats, timestampTest } from '../records/field-text.js';
import { exactDecimalType, mergeNumberTypes } from '../records/inferred-numbers.js';
import type { Options } from '../records/options.js';
import type { TimeZone } from '../time/zone.js';
import { sameType } from '../type-name.js';
import type { Json } from './syntax.js';
import { byName } from './text.js';

export class JsonInference {
  private readonly primitivesAsString: boolean;
  private readonly prefersDecimal: boolean;
  private readonly dropsUnknown: boolean;
  private readonly isTimestamp: ((text: string) => boolean) | undefined;

  constructor(options: Options, sessionZone: TimeZone) {
    const formats = textFormats(options, sessionZone);
    this.primitivesAsString = options.flag('primitivesAsString', false);
    this.prefersDecimal = options.flag('prefersDecimal', false);
    this.dropsUnknown = options.flag('dropFieldIfAllNull', false);
    this.isTimestamp = options.flag('inferTimestamp', false) ? timestampTest(formats) : undefined;
  }

  typeOf(json: Json): DataType {
    switch (json.kind) {
      case 'null':
        return VOID;
      case 'string':
        return this.stringType(json.text);
      case 'array':
        return arrayOf(json.items.map((item) => this.typeOf(item)).reduce(mergeJsonTypes, VOID));
      case 'object':
        return structOf(json.members.map(([name, member]) => ({ name, type: this.typeOf(member) })).sort(byName));
      case 'boolean':
        return this.primitivesAsString ? STRING : BOOLEAN;
      default:
        if (this.primitivesAsString) return STRING;
        return json.kind === 'integer' ? integerType(BigInt(json.source)) : this.fractionType(json.source);
    }
  }

  /** Makes STRING of what is still unknown and drops empty structs. Undefined if nothing is left. */
  settle(type: DataType): DataType | undefined {
    if (type.kind === 'void') return this.dropsUnknown ? undefined : STRING;
    if (type.kind === 'array') {
      const element = this.settle(type.element);
      return element && arrayOf(element);
    }
    if (type.kind !== 'struct') return type;
    const fields = type.fields.flatMap((field) => {
      const settled = this.settle(field.type);
      return settled ? { name: field.name, type: settled } : [];
    });
    return fields.length > 0 ? structOf(fields) : undefined;
  }

  private stringType(text: string): DataType {
    if (text === '') return VOID;
    const number = this.prefersDecimal && bareDecimal(text.replaceAll(',', ''));
    return (number && exactDecimalType(number)) || (this.isTimestamp?.(text) ? TIMESTAMP : STRING);
  }

  private fractionType(source: string): DataType {
    const number = this.prefersDecimal && bareDecimal(source);
    if (!number) return DOUBLE;
    if (number.scale < 0)
      throw new SkepError('NEGATIVE_SCALE_DISALLOWED', `As a decimal, ${source} has a negative scale.`);
    const precision = Math.max(digitCount(number.unscaled), number.scale);
    return precision > MAX_PRECISION ? DOUBLE : decimal(precision, number.scale);
  }
}

function integerType(value: bigint): DataType {
  return fitsIntegral(value, 'bigint') ? BIGINT : (exactDecimalType({ unscaled: value, scale: 0 }) ?? DOUBLE);
}

/** The type that holds the values of both. Any JSON fits a STRING. */
export function mergeJsonTypes(left: DataType, right: DataType): DataType {
  if (left.kind === 'void') return right;
  if (right.kind === 'void') return left;
  if (left.kind === 'array' && right.kind === 'array') return arrayOf(mergeJsonTypes(left.element, right.element));
  if (left.kind === 'struct' && right.kind === 'struct')
    return structOf(mergeFields([...left.fields, ...right.fields]));
  return sameType(left, right) ? left : (mergeNumberTypes(left, right) ?? STRING);
}

function mergeFields(fields: readonly Field[]): Field[] {
  const types = new Map<string, DataType>();
  for (const { name, type } of fields) types.set(name, mergeJsonTypes(types.get(name) ?? VOID, type));
  return Array.from(types, ([name, type]) => ({ name, type })).sort(byName);
}
