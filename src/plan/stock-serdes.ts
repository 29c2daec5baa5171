/** Hive's SerDes for text that Skep has built in, besides LazySimpleSerDe, and the syntax of each. */

import { type ErrorClass, SkepError } from '../types/error.js';

export type StockSyntax = 'openCsv' | 'regex' | 'json';

const SYNTAXES = new Map<string, StockSyntax>([
  ['org.apache.hadoop.hive.serde2.OpenCSVSerde', 'openCsv'],
  ['org.apache.hadoop.hive.serde2.RegexSerDe', 'regex'],
  ['org.apache.hadoop.hive.serde2.JsonSerDe', 'json'],
  ['org.apache.hive.hcatalog.data.JsonSerDe', 'json'],
]);

export function stockSyntax(serDe: string): StockSyntax | undefined {
  return SYNTAXES.get(serDe);
}

/** The pattern of a RegexSerDe, which cannot do without one. */
export function inputPattern(properties: Readonly<Record<string, string>>, errorClass: ErrorClass): string {
  const pattern = properties['input.regex'];
  if (pattern !== undefined) return pattern;
  throw new SkepError(errorClass, "RegexSerDe needs a pattern: WITH SERDEPROPERTIES ('input.regex' = '…').");
}
