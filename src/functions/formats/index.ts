import type { BuiltIn } from '../definition.js';

export const FORMATS: readonly BuiltIn[] = [];
