import type { BuiltIn } from '../definition.js';
import { CSV } from './csv.js';
import { JSON_CONVERSIONS } from './json.js';
import { JSON_PARTS } from './json-parts.js';
import { URLS } from './urls.js';
import { XML_CONVERSIONS } from './xml/conversions.js';
import { XPATH } from './xml/xpath.js';

export const FORMATS: readonly BuiltIn[] = [
  ...JSON_PARTS,
  ...JSON_CONVERSIONS,
  ...CSV,
  ...XML_CONVERSIONS,
  ...XPATH,
  ...URLS,
];
