import type { BuiltIn } from '../definition.js';
import { ARRAY_LAMBDAS } from './array-lambdas.js';
import { CONSTRUCTORS } from './constructors.js';
import { LOOKUPS } from './lookup.js';
import { MAP_LAMBDAS } from './map-lambdas.js';
import { MAPS } from './maps.js';
import { RESHAPING } from './reshaping.js';
import { SEQUENCE } from './sequence.js';
import { SETS } from './sets.js';
import { SHUFFLE } from './shuffle.js';
import { SIZES } from './sizes.js';
import { SORTING } from './sorting.js';
import { DELIMITED_TEXT } from './text.js';
import { VECTORS } from './vectors.js';

export const COLLECTIONS: readonly BuiltIn[] = [
  ...CONSTRUCTORS,
  ...SIZES,
  ...LOOKUPS,
  ...RESHAPING,
  ...SETS,
  ...SORTING,
  SHUFFLE,
  SEQUENCE,
  ...VECTORS,
  ...MAPS,
  ...DELIMITED_TEXT,
  ...ARRAY_LAMBDAS,
  ...MAP_LAMBDAS,
];
