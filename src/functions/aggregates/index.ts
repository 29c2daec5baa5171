import type { BuiltIn } from '../definition.js';
import { COUNTS } from './counts.js';
import { EXTREMES } from './extremes.js';
import { LOGIC } from './logic.js';
import { PICKS } from './picks.js';
import { TOTALS } from './totals.js';

export const AGGREGATES: readonly BuiltIn[] = [...COUNTS, ...TOTALS, ...EXTREMES, ...PICKS, ...LOGIC];
