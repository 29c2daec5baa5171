import type { BuiltIn } from '../definition.js';
import { AES } from './aes.js';
import { ARITHMETIC } from './arithmetic.js';
import { ASSERTIONS } from './assertions.js';
import { BASES } from './bases.js';
import { BITS } from './bits.js';
import { CAST_ALIASES } from './cast-aliases.js';
import { DIGESTS } from './digests.js';
import { ELEMENTARY } from './elementary.js';
import { NUMBERS } from './numbers.js';
import { RANDOM } from './random.js';
import { ROUNDING } from './rounding.js';
import { SIGNS } from './signs.js';
import { VALUE_HASHES } from './value-hashes.js';

export const MATH: readonly BuiltIn[] = [
  ...ARITHMETIC,
  ...SIGNS,
  ...ROUNDING,
  ...ELEMENTARY,
  ...NUMBERS,
  ...RANDOM,
  ...BITS,
  ...BASES,
  ...VALUE_HASHES,
  ...DIGESTS,
  ...AES,
  ...CAST_ALIASES,
  ...ASSERTIONS,
];
