/** Patterns for DuckDB's RE2, which takes linear time but knows only part of Java's syntax. */
import { quote } from '../../duckdb-syntax.js';
import { isNotAscii } from '../fallback.js';
import { classSource } from './character-set.js';
import { type Anchor, childrenOf, isHollowLoop, type Node, nodesOf, type Pattern, repeatSuffix } from './tree.js';

/** RE2 writes counted repeats out, and refuses more than 1,000 of them or a program that is too large. */
const MAX_REPEATS = 1000;
const MAX_RANGES = 10_000;

interface Re2Anchor {
  readonly source: string;
  /** SQL that is true for a text in which Java's anchor may match elsewhere. */
  readonly unless?: (text: string) => string;
}

function endsInLineBreak(text: string): string {
  return `unicode(right(${text}, 1)) IN (10, 13, 133, 8232, 8233)`;
}

const ANCHORS: Partial<Record<Anchor, Re2Anchor>> = {
  textStart: { source: '^' },
  textEnd: { source: '$' },
  lastLineEnd: { source: '$', unless: endsInLineBreak },
  wordEdge: { source: '\\b', unless: isNotAscii },
  notWordEdge: { source: '\\B', unless: isNotAscii },
};

export interface Re2Pattern extends Pick<Re2Anchor, 'unless'> {
  /** The pattern as a SQL literal. */
  readonly sql: string;
}

/** Undefined if RE2 could find other matches than Java does. */
export function toRe2({ root }: Pattern): Re2Pattern | undefined {
  const nodes = nodesOf(root);
  if (!nodes.every(isExpressible) || repeatCount(root) > MAX_REPEATS || rangeCount(root) > MAX_RANGES) return undefined;
  const doubts = new Set(nodes.flatMap((node) => (node.kind === 'anchor' && ANCHORS[node.anchor]?.unless) || []));
  const unless = (text: string): string => [...doubts].map((doubt) => doubt(text)).join(' OR ');
  return { sql: quote(write(root)), unless: doubts.size > 0 ? unless : undefined };
}

function isExpressible(node: Node): boolean {
  if (node.kind === 'anchor') return node.anchor in ANCHORS;
  return !['look', 'atomic', 'backReference'].includes(node.kind) && !isHollowLoop(node);
}

function copies(node: Node): number {
  return node.kind === 'repeat' ? Math.max(Number.isFinite(node.max) ? node.max : node.min, 1) : 1;
}

function repeatCount(node: Node): number {
  return copies(node) * childrenOf(node).reduce((most, child) => Math.max(most, repeatCount(child)), 1);
}

function rangeCount(node: Node): number {
  if (node.kind === 'set') return node.set.length;
  return copies(node) * childrenOf(node).reduce((sum, child) => sum + rangeCount(child), 1);
}

function write(node: Node): string {
  switch (node.kind) {
    case 'set':
      return classSource(node.set, (code) => `\\x{${code.toString(16)}}`);
    case 'anchor':
      return (ANCHORS[node.anchor] as Re2Anchor).source;
    case 'choice':
      // The empty group stops RE2 from merging single characters into a class, which loses the A of `a|[Aa]`.
      return `(?:${node.items.map((item) => `${write(item)}(?:)`).join('|')})`;
    case 'group':
      return `(${write(node.body)})`;
    case 'repeat':
      return `(?:${write(node.body)})${repeatSuffix(node)}`;
    default:
      return childrenOf(node).map(write).join('');
  }
}
