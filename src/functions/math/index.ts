import type { BuiltIn } from '../definition.js';
import { ARITHMETIC } from './arithmetic.js';
import { BITS } from './bits.js';
import { RANDOM } from './random.js';
import { ROUNDING } from './rounding.js';
import { SIGNS } from './signs.js';

export const MATH: readonly BuiltIn[] = [...ARITHMETIC, ...SIGNS, ...ROUNDING, ...RANDOM, ...BITS];
