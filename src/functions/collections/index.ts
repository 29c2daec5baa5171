import type { BuiltIn } from '../definition.js';

export const COLLECTIONS: readonly BuiltIn[] = [];
