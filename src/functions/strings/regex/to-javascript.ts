import { SkepError } from '../../../types/error.js';
import { classSource } from './character-set.js';
import { LINE_TERMINATORS, UNICODE_WORD } from './named-classes.js';
import { type Anchor, type Node, nodesOf, type Repeat, repeatSuffix } from './tree.js';

/** V8 cannot be interrupted while it compiles. A class such as `\p{L}` has some 700 ranges. */
const MAX_RANGES = 200_000;

const TERMINATOR = `[${LINE_TERMINATORS}]`;
const NOT_WITHIN_CRLF = String.raw`(?!(?<=\r)\n)`;

// Java 17 counts the letters and digits of every script as word characters here, with any accents that follow them.
const AFTER_WORD = String.raw`(?<=_|[\p{L}\p{Nd}]\p{Mn}*)`;
const BEFORE_WORD = String.raw`(?=[\p{L}\p{Nd}_]|(?<=[\p{L}\p{Nd}]\p{Mn}*)\p{Mn})`;

function edge(afterWord: string, beforeWord: string): string {
  return `${afterWord}(?!${beforeWord})|(?!${afterWord})${beforeWord}`;
}

const WORD_EDGE = edge(AFTER_WORD, BEFORE_WORD);
const UNICODE_WORD_EDGE = edge(`(?<=${UNICODE_WORD})`, `(?=${UNICODE_WORD})`);

const ANCHORS: Readonly<Record<Anchor, string>> = {
  textStart: '^',
  textEnd: '$',
  lastLineEnd: `${NOT_WITHIN_CRLF}(?=(?:\r\n|${TERMINATOR})?$)`,
  lineStart: `(?!$)(?:^|(?<=${TERMINATOR})${NOT_WITHIN_CRLF})`,
  lineEnd: `${NOT_WITHIN_CRLF}(?=${TERMINATOR}|$)`,
  unixLastLineEnd: '(?=\n?$)',
  unixLineStart: '(?!$)(?<=^|\n)',
  unixLineEnd: '(?=\n|$)',
  wordEdge: `(?:${WORD_EDGE})`,
  notWordEdge: `(?!${WORD_EDGE})`,
  unicodeWordEdge: `(?:${UNICODE_WORD_EDGE})`,
  notUnicodeWordEdge: `(?!${UNICODE_WORD_EDGE})`,
};

/** The expression, and for each of Java's groups the number that it has there: atomic groups take up numbers too. */
export function toJavaScript(root: Node): { expression: RegExp; slots: readonly number[] } {
  if (nodesOf(root).reduce((sum, node) => sum + (node.kind === 'set' ? node.set.length : 0), 0) > MAX_RANGES) {
    throw new SkepError('LIMIT_EXCEEDED', 'The regular expression has too many large character classes.');
  }
  const slots = [0];
  let lastSlot = 0;

  function write(node: Node): string {
    switch (node.kind) {
      case 'set':
        return classSource(node.set, (code) => `\\u{${code.toString(16)}}`);
      case 'anchor':
        return ANCHORS[node.anchor];
      case 'backReference':
        return `\\${slots[node.group]}`;
      case 'sequence':
        return node.items.map(write).join('');
      case 'choice':
        return `(?:${node.items.map(write).join('|')})`;
      case 'group':
        slots[node.group] = ++lastSlot;
        return `(${write(node.body)})`;
      case 'atomic': {
        // Nothing backtracks into a look-ahead, and the reference then consumes what it matched.
        const slot = ++lastSlot;
        return `(?=(${write(node.body)}))\\${slot}`;
      }
      case 'look':
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${write(node.body)})`;
      case 'repeat':
        return repeated(write(node.body), node);
    }
  }

  return { expression: new RegExp(write(root), 'gu'), slots };
}

/** An optional part is written as a choice, because JavaScript's `?` does not let it match nothing. */
function repeated(body: string, repeat: Repeat): string {
  if (repeat.min === 0 && repeat.max === 1) return repeat.lazy ? `(?:|${body})` : `(?:${body}|)`;
  return `(?:${body})${repeatSuffix(repeat)}`;
}
