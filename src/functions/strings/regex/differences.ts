/** Where JavaScript's rules for matching are not Java's, and no rewriting of the pattern makes up for it. */
import { unsupported } from '../../../types/error.js';
import { canBeEmpty, childrenOf, isHollowLoop, type Node, nodesOf } from './tree.js';

function groupsIn(node: Node): number[] {
  return nodesOf(node).flatMap((inner) => (inner.kind === 'group' ? [inner.group] : []));
}

/** The groups that every match of the node sets. */
function certainGroups(node: Node): number[] {
  const isOptional =
    node.kind === 'choice' || (node.kind === 'repeat' && node.min === 0) || (node.kind === 'look' && node.negated);
  if (isOptional) return [];
  return [...(node.kind === 'group' ? [node.group] : []), ...childrenOf(node).flatMap(certainGroups)];
}

function hasAlternatives(node: Node): boolean {
  return nodesOf(node).some((inner) => inner.kind === 'choice' || inner.kind === 'repeat');
}

/**
 * The groups that may capture other text. JavaScript clears groups at each turn of a loop, drops a turn that matches
 * nothing, and matches a look-behind from right to left.
 */
export function doubtfulGroups(root: Node): Set<number> {
  const doubtfulIn = (node: Node): number[] => {
    if (node.kind === 'look') return node.negated || (node.behind && hasAlternatives(node)) ? groupsIn(node) : [];
    if (node.kind !== 'repeat' || node.max <= 1) return [];
    const certain = isHollowLoop(node) ? [] : certainGroups(node.body);
    return groupsIn(node).filter((group) => !certain.includes(group));
  };
  return new Set(nodesOf(root).flatMap(doubtfulIn));
}

/** Whether the node may match nothing before it has tried to match something. */
function prefersEmpty(node: Node): boolean {
  if (node.kind === 'look' || !canBeEmpty(node)) return false;
  if (node.kind === 'choice' && node.items.slice(0, -1).some(canBeEmpty)) return true;
  return (node.kind === 'repeat' && node.lazy) || childrenOf(node).some(prefersEmpty);
}

/** Java leaves a loop at an empty turn, where JavaScript looks for a longer one. That moves the end of a match. */
export function hasDoubtfulExtent(root: Node): boolean {
  return nodesOf(root).some((node) => isHollowLoop(node) && childrenOf(node).some(prefersEmpty));
}

/** In Java an empty turn ends a loop even before its least count, which shows if such a turn depends on the place. */
function mayEndShortOfItsCount(node: Node): boolean {
  const dependsOnPlace = ({ kind }: Node): boolean => ['anchor', 'look', 'atomic', 'backReference'].includes(kind);
  return node.kind === 'repeat' && node.min > 1 && isHollowLoop(node) && nodesOf(node).some(dependsOnPlace);
}

/** Refuses the patterns for which JavaScript could be wrong even about whether there is a match. */
export function checkMatchable(root: Node): void {
  const nodes = nodesOf(root);
  const commits = (node: Node): boolean => node.kind === 'atomic' || node.kind === 'backReference';
  if (nodes.some((node) => node.kind === 'look' && node.behind && nodesOf(node).some(commits))) {
    throw unsupported('an atomic group or a back reference inside a look-behind');
  }
  if (nodes.some((node) => node.kind === 'atomic' && hasDoubtfulExtent(node))) {
    throw unsupported('an atomic group with a loop that prefers to match nothing');
  }
  if (nodes.some(mayEndShortOfItsCount)) {
    throw unsupported('a counted repeat of a group that matches nothing in some places');
  }
  checkBackReferences(root, new Set(), doubtfulGroups(root));
}

/** A reference to a group that is not set fails in Java, and matches nothing in JavaScript. */
function checkBackReferences(node: Node, before: ReadonlySet<number>, doubtful: ReadonlySet<number>): void {
  if (node.kind === 'backReference' && (!before.has(node.group) || doubtful.has(node.group))) {
    throw unsupported(`a back reference to group ${node.group}, which may not have matched`);
  }
  const known = new Set(before);
  for (const child of childrenOf(node)) {
    checkBackReferences(child, known, doubtful);
    if (node.kind === 'sequence') for (const group of certainGroups(child)) known.add(group);
  }
}
