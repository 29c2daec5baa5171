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

const ATTRIBUTES = ':@';
const TEXT = '#text';
const METADATA = XMLParser.getMetaDataSymbol() as symbol;

/** The root element of a document. Throws, naming the line, if the document is not well formed. */
export function parseXml(text: string, path: string): XmlElement {
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) throw configurationError(lineOf(path, verdict.err.line), `Broken XML. ${verdict.err.msg}`);
  const [root, second] = elementsOf(parseNodes(text, path), text);
  if (!root || second) throw configurationError(lineOf(path, second?.line ?? 1), 'XML has exactly one root element.');
  return root;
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
