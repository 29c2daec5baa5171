import type { BuiltIn } from '../definition.js';

export const STRINGS: readonly BuiltIn[] = [];
