/** An element as Spark sees it: named attributes, named children and pieces of text. */
import type { Element, Node } from '@xmldom/xmldom';
import type { Options } from '../../../types/records/options.js';
import { javaTrim } from '../../../types/text/trim.js';
import { isText, parseXml } from './document.js';

export interface XmlElement {
  readonly name: string;
  readonly attributes: readonly (readonly [field: string, text: string])[];
  readonly children: readonly XmlElement[];
  /** The runs of text between the children, but for blank ones. */
  readonly texts: readonly string[];
}

/** How the parts of an element are named as fields. */
export interface XmlNaming {
  readonly attributePrefix: string;
  readonly valueTag: string;
}

export function xmlNaming(options: Options): XmlNaming {
  return { attributePrefix: options.text('attributePrefix') ?? '_', valueTag: options.text('valueTag') ?? '_VALUE' };
}

/** The parser gives the root element, or undefined if the text is not well formed. */
export function elementParser(options: Options): (text: string) => XmlElement | undefined {
  options.refuseUnless('ignoreSurroundingSpaces', 'true');
  options.refuseUnless('ignoreNamespace', 'false');
  for (const name of ['rowValidationXSDPath', 'singleVariantColumn', 'wildcardColName']) options.refuseUnless(name);
  const prefix = options.flag('excludeAttribute', false) ? undefined : xmlNaming(options).attributePrefix;
  return (text) => {
    const parsed = parseXml(text);
    return 'fault' in parsed ? undefined : elementOf(parsed.document.documentElement as Element, prefix);
  };
}

/** Without a prefix for them, attributes are left out. */
function elementOf(element: Element, prefix: string | undefined): XmlElement {
  const children: XmlElement[] = [];
  const runs = [''];
  for (const node of Array.from<Node>(element.childNodes)) {
    if (isText(node)) runs[children.length] += node.nodeValue ?? '';
    if (node.nodeType !== node.ELEMENT_NODE) continue;
    children.push(elementOf(node as Element, prefix));
    runs.push('');
  }
  const attributes =
    prefix === undefined
      ? []
      : Array.from(element.attributes, ({ name, value }) => [prefix + name, javaTrim(value)] as const);
  return { name: element.tagName, attributes, children, texts: runs.map(javaTrim).filter(Boolean) };
}
