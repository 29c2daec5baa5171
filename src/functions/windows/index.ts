import type { BuiltIn } from '../definition.js';
import { OFFSETS } from './offsets.js';
import { RANKS } from './ranks.js';

export const WINDOWS: readonly BuiltIn[] = [...RANKS, ...OFFSETS];
