import type { BuiltIn } from '../definition.js';

export const GENERATORS: readonly BuiltIn[] = [];
