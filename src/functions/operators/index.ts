import type { BuiltIn } from '../definition.js';
import { COMPARISONS } from './comparison.js';
import { CONDITIONS } from './conditions.js';
import { LOGIC } from './logic.js';
import { SESSION } from './session.js';
import { STRUCTS } from './struct.js';

export const OPERATORS: readonly BuiltIn[] = [...COMPARISONS, ...CONDITIONS, ...LOGIC, ...SESSION, ...STRUCTS];
