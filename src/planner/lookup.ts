import type { BuiltIn } from '../functions/definition.js';
import { refusedFeature } from '../functions/refused.js';
import { FUNCTIONS } from '../functions/registry.js';
import { SkepError, unsupported } from '../types/error.js';
import { nearestNames } from '../types/nearest-names.js';
import { quoteName, quoteNames } from '../types/type-name.js';

const BUILT_IN_QUALIFIERS = ['', 'builtin', 'system.builtin'];

/** The name in lower case, if it can be a built-in's. */
export function builtInName(parts: readonly string[]): string {
  const isBuiltIn = BUILT_IN_QUALIFIERS.includes(parts.slice(0, -1).join('.').toLowerCase());
  return isBuiltIn ? (parts.at(-1) as string).toLowerCase() : '';
}

export function findFunction(parts: readonly string[]): BuiltIn {
  const name = builtInName(parts);
  const entry = FUNCTIONS.get(name);
  if (entry) return entry;
  const feature = refusedFeature(name);
  if (feature) throw unsupported(`${feature}, which ${quoteName(name)} needs`);
  const nearest = nearestNames(parts.at(-1) as string, FUNCTIONS.keys()).map(quoteName);
  throw new SkepError(
    'UNRESOLVED_ROUTINE',
    `There is no function ${quoteNames(parts)}. The nearest are ${nearest.join(', ')}.`,
  );
}
