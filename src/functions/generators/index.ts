import type { BuiltIn } from '../definition.js';
import { EXPLODES } from './explode.js';
import { STACK } from './stack.js';

export const GENERATORS: readonly BuiltIn[] = [...EXPLODES, STACK];
