/** A parsed regular expression. Flags have been applied, so each node means the same wherever it stands. */
import type { CharacterSet } from './character-set.js';

export type Anchor =
  | 'textStart'
  | 'textEnd'
  | 'lastLineEnd'
  | 'lineStart'
  | 'lineEnd'
  | 'unixLastLineEnd'
  | 'unixLineStart'
  | 'unixLineEnd'
  | 'wordEdge'
  | 'notWordEdge'
  | 'unicodeWordEdge'
  | 'notUnicodeWordEdge';

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export type Node =
  | { readonly kind: 'set'; readonly set: CharacterSet }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'backReference'; readonly group: number }
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly Node[] }
  | { readonly kind: 'group'; readonly group: number; readonly body: Node }
  | { readonly kind: 'atomic'; readonly body: Node }
  | { readonly kind: 'look'; readonly behind: boolean; readonly negated: boolean; readonly body: Node }
  | Repeat;

export interface Pattern {
  readonly source: string;
  readonly root: Node;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

export function childrenOf(node: Node): readonly Node[] {
  if ('items' in node) return node.items;
  return 'body' in node ? [node.body] : [];
}

/** The node and all that it holds. */
export function nodesOf(node: Node): Node[] {
  return [node, ...childrenOf(node).flatMap(nodesOf)];
}

export function canBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'set':
      return false;
    case 'choice':
      return node.items.some(canBeEmpty);
    case 'repeat':
      return node.min === 0 || canBeEmpty(node.body);
    case 'look':
      return true;
    default:
      return childrenOf(node).every(canBeEmpty);
  }
}

/** A loop whose turn may match nothing. Each engine has its own rule for ending one. */
export function isHollowLoop(node: Node): boolean {
  return node.kind === 'repeat' && node.max > 1 && canBeEmpty(node.body);
}

export function repeatSuffix({ min, max, lazy }: Repeat): string {
  return `{${min},${Number.isFinite(max) ? max : ''}}${lazy ? '?' : ''}`;
}
