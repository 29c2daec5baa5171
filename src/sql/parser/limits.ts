import { type Position, SkepError } from '../../types/error.js';

/** How deep brackets, calls, subqueries and types may lie inside one another. */
export const MAX_NESTING = 200;

/** How long a chain such as `a + b + …` or `… UNION ALL …` may be. AND, OR and lists have no limit. */
export const MAX_CHAIN = 2000;

/** The parser makes these in a loop, but each holds the one before, so later stages recurse through them. */
const CHAINED_KINDS: ReadonlySet<unknown> = new Set([
  'binary',
  'cast',
  'field',
  'subscript',
  'setOperation',
  'join',
  'lateralView',
  'pivot',
  'unpivot',
]);

export function tooDeeplyNested(at: Position): SkepError {
  const detail = `The statement is nested more than ${MAX_NESTING} levels deep. Move inner parts into WITH or views.`;
  return new SkepError('LIMIT_EXCEEDED', detail, at);
}

export function checkChains(tree: object): void {
  const pending: [node: object, links: number][] = [[tree, 0]];
  // The SELECTs of `FROM t SELECT … SELECT …` share a relation, which need not be walked again for each.
  const walked = new Map<object, number>();
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    const [node, linksAbove] = entry;
    const { kind, at } = node as { kind?: string; at?: Position };
    if (kind === 'literal' || (walked.get(node) ?? -1) >= linksAbove) continue;
    if (kind === 'query') walked.set(node, linksAbove);
    const links = linksAbove + (CHAINED_KINDS.has(kind) ? 1 : 0);
    if (links > MAX_CHAIN) {
      const detail = `The statement chains more than ${MAX_CHAIN} operators, joins or set operations. Split it up.`;
      throw new SkepError('LIMIT_EXCEEDED', detail, at);
    }
    for (const child of Object.values(node).reverse()) {
      if (typeof child === 'object' && child) pending.push([child, links]);
    }
  }
}
