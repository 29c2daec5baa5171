/** Turns a partition filter into a search of the `key` column, which holds a partition's values as a JSON array. */
import type { KeyValues, PartitionFilter } from '../../plan/partition-filter.js';

/** From the first text up to, but without, the second. */
type KeyRange = readonly [string, string];

const MAX_PREFIXES = 1000;
/** As bytes, it sorts after every character that a number, a date or JSON's punctuation can begin with. */
const LAST = '\u{10ffff}';

/** Stretches of the index, which may overlap, that hold every key that can match. */
export function keyRanges(filter: PartitionFilter): KeyRange[] {
  const ranges: KeyRange[] = [];
  let prefixes = ['['];
  for (const [index, key] of filter.entries()) {
    if (!key || prefixes.length * key.values.length > MAX_PREFIXES) break;
    const starts = prefixes.map((prefix) => (index === 0 ? prefix : `${prefix},`));
    ranges.push(...starts.flatMap((start) => otherSpellings(`${start}"`, key)));
    prefixes = starts.flatMap((start) => key.values.map((value) => start + JSON.stringify(value)));
  }
  return [...ranges, ...prefixes.map((prefix): KeyRange => [prefix, prefix + LAST])];
}

/**
 * Another spelling of a number or date either begins with no digit from 1 to 9 (`07`, `+7`), or has the same first
 * run of digits (`7.0`, `2024-1-5`). The quote that ends the usual spelling lies between `!` and `#`.
 */
function otherSpellings(start: string, { as, values }: KeyValues): KeyRange[] {
  if (as === 'text') return [];
  const stems = new Set(values.flatMap((value) => /^[1-9]\d*/.exec(value) ?? []));
  const withoutDigit = (text: string): KeyRange[] => [
    [text, `${text}"`],
    [`${text}#`, `${text}0`],
    [`${text}:`, text + LAST],
  ];
  // A year alone is a date too.
  const bareYears = as === 'date' ? [...stems].map((stem): KeyRange => [`${start}${stem}"`, `${start}${stem}#`]) : [];
  return [
    [start, `${start}1`],
    [`${start}:`, start + LAST],
    ...[...stems].flatMap((stem) => withoutDigit(start + stem)),
    ...bareYears,
  ];
}

/** A condition that passes every key that can match, and the values of its parameters. */
export function keyCondition(filter: PartitionFilter): { sql: string; parameters: string[] } {
  const tests = filter.flatMap((key, index) => (key ? [valueTest(`(partitions.key ->> ${index})`, key)] : []));
  return {
    sql: tests.join(' AND ') || 'true',
    parameters: filter.flatMap((key) => (key ? [JSON.stringify(key.values)] : [])),
  };
}

/** Text that is not plainly a number or a date passes, for the engine to judge by Spark's rules. */
function valueTest(value: string, { as }: KeyValues): string {
  switch (as) {
    case 'text':
      return `${value} IN (SELECT value FROM json_each(?))`;
    case 'integer':
      return `(CAST(${value} AS INTEGER) IN (SELECT CAST(value AS INTEGER) FROM json_each(?)) OR ${value} GLOB '*[^0-9]*')`;
    case 'date':
      return `(${value} IN (SELECT value FROM json_each(?)) OR ${value} NOT GLOB '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]')`;
  }
}
