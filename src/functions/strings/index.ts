import type { BuiltIn } from '../definition.js';
import { BINARY_TEXT } from './binary-text.js';
import { CHARACTERS } from './characters.js';
import { ENCODING } from './encoding.js';
import { FORMATTING } from './formatting/functions.js';
import { JOINING } from './joining.js';
import { LENGTHS } from './lengths.js';
import { LETTER_CASE } from './letter-case.js';
import { LIKE } from './like.js';
import { PADDING } from './padding.js';
import { REGULAR_EXPRESSIONS } from './regex/functions.js';
import { REWRITING } from './rewriting.js';
import { SEARCHING } from './searching.js';
import { SENTENCES } from './sentences.js';
import { SIMILARITY } from './similarity.js';
import { SUBSTRINGS } from './substrings.js';
import { TRIMMING } from './trimming.js';

export const STRINGS: readonly BuiltIn[] = [
  ...BINARY_TEXT,
  ...CHARACTERS,
  ...ENCODING,
  ...FORMATTING,
  ...JOINING,
  ...LENGTHS,
  ...LETTER_CASE,
  ...LIKE,
  ...PADDING,
  ...REGULAR_EXPRESSIONS,
  ...REWRITING,
  ...SEARCHING,
  ...SENTENCES,
  ...SIMILARITY,
  ...SUBSTRINGS,
  ...TRIMMING,
];
