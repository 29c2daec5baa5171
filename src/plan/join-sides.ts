/** What a join does with the rows of each side, which decides where a condition may move. */
import type { Join } from './plan.js';

export type Side = 'left' | 'right';

/** Whether nulls stand in for this side where a row of the other has no match. */
export function isPadded({ type }: Join, side: Side): boolean {
  return type === 'full' || type === (side === 'left' ? 'right' : 'left');
}

export function keepsUnmatched({ type }: Join, side: Side): boolean {
  return type === 'full' || type === side || (type === 'anti' && side === 'left');
}
