import { AGGREGATES } from './aggregates/index.js';
import { COLLECTIONS } from './collections/index.js';
import { DATETIME } from './datetime/index.js';
import type { BuiltIn } from './definition.js';
import { FORMATS } from './formats/index.js';
import { GENERATORS } from './generators/index.js';
import { MATH } from './math/index.js';
import { OPERATORS } from './operators/index.js';
import { STRINGS } from './strings/index.js';
import { WINDOWS } from './windows/index.js';

/** The built-ins under the headings that the manual gives them. */
export const FAMILIES: Readonly<Record<string, readonly BuiltIn[]>> = {
  'Comparisons, conditions and the session': OPERATORS,
  'Mathematics and hashes': MATH,
  'Strings and regular expressions': STRINGS,
  'Dates, times and intervals': DATETIME,
  'Arrays and maps': COLLECTIONS,
  'JSON, CSV, XML and URLs': FORMATS,
  Aggregates: AGGREGATES,
  'Window functions': WINDOWS,
  Generators: GENERATORS,
};

/** Each built-in under its name and each of its aliases. */
export const FUNCTIONS: ReadonlyMap<string, BuiltIn> = new Map(
  Object.values(FAMILIES)
    .flat()
    .flatMap((entry) => [entry.name, ...(entry.aliases ?? [])].map((name) => [name, entry] as const)),
);
