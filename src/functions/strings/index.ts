import type { BuiltIn } from '../definition.js';
import { JOINING } from './joining.js';
import { LENGTHS } from './lengths.js';
import { LETTER_CASE } from './letter-case.js';
import { LIKE } from './like.js';
import { REGULAR_EXPRESSIONS } from './regex/functions.js';
import { SUBSTRINGS } from './substrings.js';
import { TRIMMING } from './trimming.js';

export const STRINGS: readonly BuiltIn[] = [
  ...JOINING,
  ...LENGTHS,
  ...LETTER_CASE,
  ...LIKE,
  ...REGULAR_EXPRESSIONS,
  ...SUBSTRINGS,
  ...TRIMMING,
];
