import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { configurationError, lineAt, lineOf } from '../entry.js';

export interface XmlElement {
  /** Without any namespace prefix. */
  readonly name: string;
  readonly line: number;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

/** The parser's ordered form: one key names the node and holds its content. */
type XmlNode = Record<string | symbol, unknown>;

interface Fault {
  readonly line: number;
  readonly problem: string;
}

const STANDARD_ENTITIES = ['amp', 'lt', 'gt', 'quot', 'apos'];
const ATTRIBUTES = ':@';
const TEXT = '#text';
const METADATA = XMLParser.getMetaDataSymbol() as symbol;

/** The root element of a document. Throws, naming the line, if the document is not well formed. */
export function parseXml(text: string, path: string): XmlElement {
  const fault = syntaxFault(text) ?? entityFault(text);
  if (fault) throw configurationError(lineOf(path, fault.line), `Broken XML. ${fault.problem}`);
  const [root, second] = elementsOf(parseNodes(text, path), text);
  if (!root || second) throw configurationError(lineOf(path, second?.line ?? 1), 'XML has exactly one root element.');
  return root;
}

function syntaxFault(text: string): Fault | undefined {
  const verdict = XMLValidator.validate(text);
  if (verdict === true) return undefined;
  // The validator puts the fault of a file that is cut short on its first line.
  if (/^(Unclosed tag|Invalid '\[)/.test(verdict.err.msg)) {
    return { line: lineAt(text, text.trimEnd().length), problem: 'The file ends with a tag or a comment still open.' };
  }
  return { line: verdict.err.line, problem: verdict.err.msg };
}

/** The parser would leave an entity that nothing declares in the value, as it is written. */
function entityFault(text: string): Fault | undefined {
  const declared = [...text.matchAll(/<!ENTITY\s+(\w+)/g)].map(([, name]) => name);
  for (const { 1: name, index } of text.matchAll(/<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|&(\w+);/g)) {
    if (name === undefined || STANDARD_ENTITIES.includes(name) || declared.includes(name)) continue;
    return { line: lineAt(text, index), problem: `&${name}; is not an entity of XML. Write an ampersand as &amp;.` };
  }
  return undefined;
}

function parseNodes(text: string, path: string): XmlNode[] {
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    removeNSPrefix: true,
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    // Numeric references such as &#233; are decoded only with this on.
    htmlEntities: true,
  });
  try {
    return parser.parse(text);
  } catch (error) {
    throw configurationError(path, `Broken XML. ${(error as Error).message}`);
  }
}

function elementsOf(nodes: readonly XmlNode[], source: string): XmlElement[] {
  return nodes.flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== ATTRIBUTES);
    if (name === undefined || name === TEXT) return [];
    const content = node[name] as XmlNode[];
    return {
      name,
      get line(): number {
        return lineAt(source, (node[METADATA] as { startIndex: number }).startIndex);
      },
      attributes: (node[ATTRIBUTES] ?? {}) as Record<string, string>,
      children: elementsOf(content, source),
      text: content.map((child) => child[TEXT] ?? '').join(''),
    };
  });
}
