/** RegexSerDe: each group of `input.regex` is a column. A line that does not match as a whole is a row of nulls. */
import { inputPattern } from '../../../plan/stock-serdes.js';
import { SkepError } from '../../../types/error.js';
import { hiveTimestampParser } from '../../../types/text/hive-timestamp-formats.js';
import { timeZoneOf } from '../../../types/time/zone.js';
import { Matcher } from '../../strings/regex/matcher.js';
import { parsePattern } from '../../strings/regex/parse-pattern.js';
import type { SerDeUse } from '../records.js';
import { javaValueReader } from './java-values.js';
import type { StockSerDe } from './serde.js';

export const REGEX: StockSerDe = {
  reader(use) {
    const matcher = matcherOf(use);
    const readTimestamp = hiveTimestampParser(undefined, timeZoneOf(use.timeZone));
    const readers = use.columns.map(({ type }) => javaValueReader(type, readTimestamp, use.name));
    return (line) => {
      const match = matcher.first(line);
      return readers.map((read, index) => {
        const text = match ? matcher.captured(match, index + 1) : undefined;
        return text === undefined ? null : read(text);
      });
    };
  },
};

function matcherOf({ properties, columns }: SerDeUse): Matcher {
  const source = inputPattern(properties, 'INVALID_ARGUMENT');
  const { groupCount } = parsePattern(source);
  if (groupCount !== columns.length) {
    const counts = `it has ${groupCount} and the table has ${columns.length}`;
    throw new SkepError('INVALID_ARGUMENT', `input.regex needs one group for each column, but ${counts}.`);
  }
  const flags = properties['input.regex.case.insensitive']?.toLowerCase() === 'true' ? 'si' : 's';
  return new Matcher(parsePattern(String.raw`\A(?${flags}:${source})\z`));
}
