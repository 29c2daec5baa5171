import type { BuiltIn } from '../definition.js';
import { COUNTER_DIFF } from './counter-diff.js';
import { OFFSETS } from './offsets.js';
import { RANKS } from './ranks.js';

export const WINDOWS: readonly BuiltIn[] = [...RANKS, ...OFFSETS, COUNTER_DIFF];
