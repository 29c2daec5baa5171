import type { BuiltIn } from '../definition.js';
import { ARITHMETIC } from './arithmetic.js';

export const MATH: readonly BuiltIn[] = [...ARITHMETIC];
