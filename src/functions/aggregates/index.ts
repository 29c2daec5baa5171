import type { BuiltIn } from '../definition.js';
import { TOTALS } from './totals.js';

export const AGGREGATES: readonly BuiltIn[] = [...TOTALS];
