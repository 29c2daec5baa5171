import type { BuiltIn } from '../definition.js';

export const DATETIME: readonly BuiltIn[] = [];
