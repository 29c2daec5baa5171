/** Writes a struct as an XML element. */
import type { DataType, Field } from '../../../types/data-type.js';
import { SkepError, unsupported } from '../../../types/error.js';
import { type TextFormats, textFormats, textWriter } from '../../../types/records/field-text.js';
import type { Options } from '../../../types/records/options.js';
import type { TimeZone } from '../../../types/time/zone.js';
import { typeSql } from '../../../types/type-name.js';
import type { MapEntry, Value } from '../../../types/value.js';
import { type XmlNaming, xmlNaming } from './elements.js';

interface Member extends Field {
  readonly value: Value;
}

const INDENT = '    ';
const NAME = /^[\p{L}_:][\p{L}\p{M}\p{N}_:.-]*$/u;
const IN_TEXT = /[<&\r\x7f-\x9f]|(?<=^|\])>/g;
const IN_ATTRIBUTE = /[<&"\t\n\r\x7f-\x9f]/g;
const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

export class XmlWriter {
  private readonly naming: XmlNaming;
  private readonly formats: TextFormats;
  private readonly nullText: string | undefined;
  private readonly itemName: string;
  private readonly scalarWriters = new Map<DataType, (value: Value) => string>();

  constructor(options: Options, sessionZone: TimeZone) {
    options.refuseUnless('indent', INDENT);
    options.refuseUnless('validateName', 'true');
    this.naming = xmlNaming(options);
    this.formats = textFormats(options, sessionZone);
    this.nullText = options.text('nullValue');
    this.itemName = options.text('arrayElementName') ?? 'item';
  }

  element({ name, type, value }: Member, indent = ''): string {
    const members = value === null ? undefined : this.membersOf(type, value);
    if (!members) return `<${checked(name)}>${this.text(type, value, IN_TEXT)}</${name}>`;
    const present = members.filter((member) => member.value !== null || this.nullText !== undefined);
    const attributes = present.filter((member) => this.isAttribute(member)).map((member) => this.attribute(member));
    const content = present
      .filter((member) => !this.isAttribute(member))
      .flatMap((member) => this.content(member, indent + INDENT));
    const start = `<${checked(name)}${attributes.join('')}`;
    if (content.length === 0) return `${start}/>`;
    const hasChildren = content.some((part) => part.startsWith(`\n${indent}${INDENT}<`));
    return `${start}>${content.join('')}${hasChildren ? `\n${indent}` : ''}</${name}>`;
  }

  private membersOf(type: DataType, value: Value): Member[] | undefined {
    switch (type.kind) {
      case 'struct':
        return type.fields.map((field, index) => ({ ...field, value: (value as Value[])[index] ?? null }));
      case 'array':
        return (value as Value[]).map((item) => ({ name: this.itemName, type: type.element, value: item }));
      case 'map':
        return (value as MapEntry[]).map(([key, item]) => ({ name: String(key), type: type.value, value: item }));
      default:
        return undefined;
    }
  }

  private isAttribute({ name }: Member): boolean {
    return name.startsWith(this.naming.attributePrefix) && name !== this.naming.valueTag;
  }

  private attribute({ name, type, value }: Member): string {
    if (
      value !== null &&
      !['string', 'boolean', 'tinyint', 'smallint', 'int', 'bigint', 'float', 'double', 'decimal'].includes(type.kind)
    ) {
      throw unsupported(`writing ${typeSql(type)} as an XML attribute`);
    }
    return ` ${checked(name.slice(this.naming.attributePrefix.length))}="${this.text(type, value, IN_ATTRIBUTE)}"`;
  }

  /** An array is an element for each of its items. */
  private content({ name, type, value }: Member, indent: string): string[] {
    if (name === this.naming.valueTag) return [this.text(type, value, IN_TEXT)];
    const items =
      type.kind === 'array' && value !== null
        ? (value as Value[]).map((item) => ({ name, type: type.element, value: item }))
        : [{ name, type, value }];
    return items
      .filter((item) => item.value !== null || this.nullText !== undefined)
      .map((item) => `\n${indent}${this.element(item, indent)}`);
  }

  private text(type: DataType, value: Value, special: RegExp): string {
    const text = value === null ? (this.nullText ?? '') : this.scalarWriter(type)(value);
    if (/[^\t\n\r -\ufffd]/.test(text)) throw new SkepError('INVALID_ARGUMENT', 'XML cannot hold control characters.');
    return text.replace(special, (character) => ENTITIES[character] ?? `&#x${character.charCodeAt(0).toString(16)};`);
  }

  private scalarWriter(type: DataType): (value: Value) => string {
    if (/Interval$|^(array|map|struct)$/.test(type.kind)) throw unsupported(`writing ${typeSql(type)} as XML text`);
    const write = this.scalarWriters.get(type) ?? textWriter(type, this.formats);
    this.scalarWriters.set(type, write);
    return write;
  }
}

function checked(name: string): string {
  if (NAME.test(name)) return name;
  throw new SkepError('INVALID_ARGUMENT', `'${name}' cannot be the name of an XML element or attribute.`);
}
