import type { BuiltIn } from '../definition.js';

export const WINDOWS: readonly BuiltIn[] = [];
