/** The functions that query XML text with XPath 1.0. */

import { createRequire } from 'node:module';
import type { Element, Node } from '@xmldom/xmldom';
import type { Expression } from '../../../plan/expression.js';
import { constant, scriptCall } from '../../../plan/expressions.js';
import {
  arrayOf,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
} from '../../../types/data-type.js';
import { SkepError } from '../../../types/error.js';
import { integralRange } from '../../../types/integer.js';
import type { Value } from '../../../types/value.js';
import { type BuiltIn, scalar } from '../../definition.js';
import { constantValue, ONLY_TEXT } from '../../parameters.js';
import { withinTimeLimit } from '../../strings/regex/time-limit.js';
import { CONSTANT_TEXT } from '../arguments.js';
import { isText, parseXml } from './document.js';

/** The part of the `xpath` package that is used, which its own declarations leave out. */
interface Result {
  stringValue(): string;
  numberValue(): number;
  booleanValue(): boolean;
  toArray?(): Node[];
}

interface Query {
  evaluate(context: { node: Node; namespaces: () => string }): Result;
}

/** As in Spark, a plain name matches under any prefix, and a name with a prefix matches nothing. */
const NAME_RULES = { namespaces: (): string => 'urn:nothing' };

function compile(path: string): Query {
  const { parse } = createRequire(import.meta.url)('xpath') as { parse(path: string): Query };
  return explained(path, () => parse(path));
}

function explained<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof SkepError)) {
      throw new SkepError('INVALID_ARGUMENT', `The XPath '${path}' cannot be used: ${(thrown as Error).message}.`);
    }
    if (thrown.errorClass !== 'LIMIT_EXCEEDED') throw thrown;
    throw new SkepError('LIMIT_EXCEEDED', `The XPath '${path}' took too long on one document.`);
  }
}

function xpathCall(
  name: string,
  type: DataType,
  xml: Expression,
  path: string | null,
  read: (result: Result) => Value,
): Expression {
  if (!path) return constant(null, type);
  const query = compile(path);
  const evaluate = (text: string): Value => read(query.evaluate({ node: documentOf(text), ...NAME_RULES }));
  return scriptCall(`${name} ${path}`, type, [xml], (text: string) =>
    text === '' ? null : explained(path, () => withinTimeLimit(() => evaluate(text))),
  );
}

/** What `xpath` gives for a text node that was joined from several: Spark reports only the first piece. */
const FIRST_PIECES = new WeakMap<Node, string | null>();

/** XPath sees neighbouring text and CDATA as one node, and does not see the XML declaration or the space around the root. */
function joinTexts(parent: Node): Node {
  for (const child of Array.from(parent.childNodes)) {
    const previous = child.previousSibling;
    if (parent.nodeType === parent.DOCUMENT_NODE && (isText(child) || isDeclaration(child))) {
      parent.removeChild(child);
    } else if (previous && isText(previous) && isText(child)) {
      if (!FIRST_PIECES.has(previous)) FIRST_PIECES.set(previous, previous.nodeValue);
      previous.textContent = `${previous.nodeValue}${child.nodeValue}`;
      parent.removeChild(child);
    } else if (child.nodeType === child.ELEMENT_NODE) {
      forgetNamespaces(child as Element);
      joinTexts(child);
    }
  }
  return parent;
}

/** The library lets a plain name match only a node that is in no namespace. */
function forgetNamespaces(element: Element): void {
  for (const node of [element, ...Array.from(element.attributes)]) Object.assign(node, { namespaceURI: null });
}

function documentOf(text: string): Node {
  const parsed = parseXml(text);
  if ('fault' in parsed) throw new SkepError('INVALID_ARGUMENT', `The XML is not well formed: ${parsed.fault}.`);
  return joinTexts(parsed.document);
}

function isDeclaration(node: Node): boolean {
  return (
    node.nodeType === node.DOCUMENT_TYPE_NODE ||
    (node.nodeType === node.PROCESSING_INSTRUCTION_NODE && node.nodeName === 'xml')
  );
}

function nodeValues(result: Result): Value {
  if (!result.toArray) throw new TypeError('it gives a single value rather than nodes');
  const nodes = result.toArray().filter(({ nodeName }) => !/^xmlns(?::|$)/.test(nodeName));
  return nodes.map((node) => FIRST_PIECES.get(node) ?? node.nodeValue ?? null);
}

/** Java's narrowing of a double: NaN is 0, and what is too large is the limit. */
function whole(result: Result, kind: 'int' | 'bigint'): bigint {
  const number = result.numberValue() || 0;
  const [min, max] = integralRange(kind);
  if (number <= min) return min;
  return number >= max ? max : BigInt(Math.trunc(number));
}

function entry(
  name: string,
  type: DataType,
  description: string,
  path: string,
  read: (result: Result) => Value,
): BuiltIn {
  return scalar({
    name,
    usage: `${name}(xml, path)`,
    description,
    example: `${name}('<hive><jars>3</jars><jars>4</jars></hive>', '${path}')`,
    takes: [ONLY_TEXT, CONSTANT_TEXT],
    resolve: (_, xml, given) => xpathCall(name, type, xml, constantValue(given) as string | null, read),
  });
}

const SUM = 'sum(hive/jars)';
const asNumber = (type: string, otherwise: string): string =>
  `The XPath's value as ${type}, or ${otherwise} if it is not a number.`;

export const XPATH: readonly BuiltIn[] = [
  entry(
    'xpath',
    arrayOf(STRING),
    'The values of the text nodes and attributes that the XPath selects. An element gives null.',
    '//jars/text()',
    nodeValues,
  ),
  entry('xpath_string', STRING, 'The text of the first node that the XPath selects.', 'hive/jars', (result) =>
    result.stringValue(),
  ),
  entry('xpath_boolean', BOOLEAN, 'Whether the XPath is true or selects a node.', 'hive/jars > 3', (result) =>
    result.booleanValue(),
  ),
  entry('xpath_short', SMALLINT, asNumber('a SMALLINT', '0'), SUM, (result) =>
    Number(BigInt.asIntN(16, whole(result, 'int'))),
  ),
  entry('xpath_int', INT, asNumber('an INT', '0'), SUM, (result) => Number(whole(result, 'int'))),
  entry('xpath_long', BIGINT, asNumber('a BIGINT', '0'), SUM, (result) => whole(result, 'bigint')),
  entry('xpath_float', FLOAT, asNumber('a FLOAT', 'NaN'), SUM, (result) => Math.fround(result.numberValue())),
  {
    ...entry('xpath_double', DOUBLE, asNumber('a DOUBLE', 'NaN'), SUM, (result) => result.numberValue()),
    aliases: ['xpath_number'],
  },
];
