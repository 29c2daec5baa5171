/** Infers a type from an XML element. VOID stands for "not yet known", and is STRING in the end. */
import { csvInference } from '../../../types/csv/inference.js';
import {
  arrayOf,
  BIGINT,
  type DataType,
  DOUBLE,
  type Field,
  isDatetime,
  STRING,
  structOf,
  TIMESTAMP,
  VOID,
} from '../../../types/data-type.js';
import { mergeJsonTypes } from '../../../types/json/inference.js';
import { byName } from '../../../types/json/text.js';
import type { Options } from '../../../types/records/options.js';
import type { TimeZone } from '../../../types/time/zone.js';
import { type XmlElement, xmlNaming } from './elements.js';

export class XmlInference {
  private readonly valueTag: string;
  private readonly nullText: string | undefined;
  private readonly widen: ReturnType<typeof csvInference>;

  constructor(options: Options, sessionZone: TimeZone) {
    options.refuseUnless('prefersDecimal', 'false');
    options.refuseUnless('inferSchema', 'true');
    this.valueTag = xmlNaming(options).valueTag;
    this.nullText = options.text('nullValue');
    this.widen = csvInference(options, sessionZone);
  }

  /** A name that occurs twice makes an array. */
  structType({ attributes, children, texts }: XmlElement): DataType {
    const fields = [
      ...attributes.map(([name, text]) => ({ name, type: this.textType(text) })),
      ...texts.map((text) => ({ name: this.valueTag, type: this.textType(text) })),
      ...children.map((child) => ({ name: child.name, type: this.elementType(child) })),
    ];
    return combined(fields, (earlier, type) => this.merge(earlier.kind === 'array' ? earlier : arrayOf(earlier), type));
  }

  private elementType(element: XmlElement): DataType {
    const isLeaf = element.attributes.length === 0 && element.children.length === 0;
    return isLeaf ? this.textType(element.texts[0] ?? '') : this.structType(element);
  }

  /** As for CSV, but with only two types of number, which have no suffix and no names. */
  private textType(text: string): DataType {
    const type = text === this.nullText ? VOID : this.widen(VOID, text);
    if (type.kind === 'int') return BIGINT;
    if (type.kind !== 'decimal' && type.kind !== 'double') return type;
    return /[\d.]$/.test(text) ? DOUBLE : STRING;
  }

  private merge(left: DataType, right: DataType): DataType {
    if (left.kind === 'array' || right.kind === 'array') return arrayOf(this.merge(itemOf(left), itemOf(right)));
    if (left.kind === 'struct' && right.kind === 'struct') {
      return combined([...left.fields, ...right.fields], (earlier, type) => this.merge(earlier, type));
    }
    if (right.kind === 'struct') return this.merge(right, left);
    if (left.kind === 'struct' && left.fields.some(({ name }) => name === this.valueTag)) {
      return this.merge(left, structOf([{ name: this.valueTag, type: right }]));
    }
    return isDatetime(left) && isDatetime(right) && left.kind !== right.kind ? TIMESTAMP : mergeJsonTypes(left, right);
  }
}

function itemOf(type: DataType): DataType {
  return type.kind === 'array' ? type.element : type;
}

function combined(fields: readonly Field[], merge: (earlier: DataType, type: DataType) => DataType): DataType {
  const types = new Map<string, DataType>();
  for (const { name, type } of fields) {
    const earlier = types.get(name);
    types.set(name, earlier ? merge(earlier, type) : type);
  }
  return structOf(Array.from(types, ([name, type]) => ({ name, type })).sort(byName));
}
