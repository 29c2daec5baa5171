import type { BuiltIn } from '../definition.js';
import { CONSTRUCTORS } from './constructors.js';
import { SIZES } from './sizes.js';

export const COLLECTIONS: readonly BuiltIn[] = [...CONSTRUCTORS, ...SIZES];
