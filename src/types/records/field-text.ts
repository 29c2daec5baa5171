/** The text forms that JSON and CSV share: dates and times by the options' patterns, decimals and intervals. */
import type { DataType, DecimalType } from '../data-type.js';
import type { BigDecimal } from '../decimal.js';
import { unlessRefused } from '../error.js';
import { castText } from '../text/cast-text.js';
import { parseDate, parseTimestamp, parseTimestampNtz, parseTimestampParts } from '../text/parse-datetime.js';
import { parseBigDecimal, parseDecimal } from '../text/parse-decimal.js';
import { parseCalendarInterval, parseDayTimeInterval, parseYearMonthInterval } from '../text/parse-interval.js';
import { javaTrim } from '../text/trim.js';
import { daysFromMicros, microsFromDays } from '../time/calendar.js';
import { datetimeFormatter, datetimeParser } from '../time/pattern/index.js';
import { type TimeZone, timeZoneOf, UTC } from '../time/zone.js';
import type { Value } from '../value.js';
import type { Options } from './options.js';

/** Gives null for text that does not fit. */
export type TextReader = (text: string) => Value;
export type TextWriter = (value: Value) => string;

export interface TextFormats {
  readonly zone: TimeZone;
  readonly date: string | undefined;
  readonly timestamp: string | undefined;
  readonly timestampNtz: string | undefined;
  /** Whether text that does not fit a pattern is tried as CAST would read it. */
  readonly castsAsFallback: boolean;
}

export function textFormats(options: Options, sessionZone: TimeZone): TextFormats {
  options.refuseUnless('locale', 'en-US');
  const zone = options.text('timeZone');
  return {
    zone: zone === undefined ? sessionZone : timeZoneOf(zone),
    date: options.text('dateFormat'),
    timestamp: options.text('timestampFormat'),
    timestampNtz: options.text('timestampNTZFormat'),
    castsAsFallback: options.flag('enableDateTimeParsingFallback', false),
  };
}

/** A reader for the types whose text is the same in each format. Any other type's reader takes no text. */
export function textReader(type: DataType, formats: TextFormats): TextReader {
  switch (type.kind) {
    case 'decimal':
      return (text) => groupedDecimal(text, type);
    case 'date':
      return withFallback(formats.date, formats, dateReader, parseDate);
    case 'timestamp': {
      const byCast: TextReader = (text) => parseTimestamp(text, formats.zone);
      return withFallback(formats.timestamp, formats, (pattern) => timestampReader(pattern, formats.zone), byCast);
    }
    case 'timestamp_ntz':
      return wallClockReader(formats.timestampNtz);
    case 'yearMonthInterval':
      return orNull((text) => parseYearMonthInterval(text, type));
    case 'dayTimeInterval':
      return orNull((text) => parseDayTimeInterval(text, type));
    case 'calendarInterval':
      return orNull(parseCalendarInterval);
    default:
      return () => null;
  }
}

/** The number that the text spells with no space around it. */
export function bareDecimal(text: string): BigDecimal | null {
  return javaTrim(text) === text ? parseBigDecimal(text) : null;
}

function groupedDecimal(text: string, type: DecimalType): bigint | null {
  const digits = text.replaceAll(',', '');
  return javaTrim(digits) === digits ? parseDecimal(digits, type) : null;
}

function withFallback(
  pattern: string | undefined,
  { castsAsFallback }: TextFormats,
  compile: (pattern: string) => TextReader,
  byCast: TextReader,
): TextReader {
  const read = pattern === undefined ? byCast : compile(pattern);
  if (pattern !== undefined && !castsAsFallback) return read;
  return (text) => read(text) ?? byCast(text.replace('GMT', ''));
}

export function dateReader(pattern: string): TextReader {
  const parse = datetimeParser(pattern, UTC);
  return (text) => {
    const parsed = parse(text);
    return parsed && daysFromMicros(parsed.wallClock);
  };
}

function timestampReader(pattern: string, zone: TimeZone): TextReader {
  const parse = datetimeParser(pattern, zone);
  return (text) => parse(text)?.instant ?? null;
}

/** Unlike CAST, this does not take text that names a zone. */
function wallClockReader(pattern: string | undefined): TextReader {
  if (pattern === undefined) return (text) => (parseTimestampParts(text)?.zone ? null : parseTimestampNtz(text));
  const parse = datetimeParser(pattern, UTC);
  return (text) => {
    const parsed = parse(text);
    return parsed && !parsed.namesZone ? parsed.wallClock : null;
  };
}

/** Whether inference takes the text for a timestamp, which it does with no fallback. */
export function timestampTest({ timestamp, zone }: TextFormats): (text: string) => boolean {
  const read: TextReader =
    timestamp === undefined ? (text) => parseTimestamp(text, zone) : timestampReader(timestamp, zone);
  return (text) => read(text) !== null;
}

function orNull(read: TextReader): TextReader {
  return (text) => unlessRefused(() => read(text)) ?? null;
}

export function textWriter(type: DataType, formats: TextFormats): TextWriter {
  switch (type.kind) {
    case 'date': {
      const format = datetimeFormatter(formats.date ?? 'yyyy-MM-dd', UTC);
      return (days) => format(microsFromDays(days as number));
    }
    case 'timestamp':
      return datetimeFormatter(formats.timestamp ?? "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX", formats.zone) as TextWriter;
    case 'timestamp_ntz':
      return datetimeFormatter(formats.timestampNtz ?? "yyyy-MM-dd'T'HH:mm:ss.SSS", UTC) as TextWriter;
    default:
      return (value) => castText(value, type, formats.zone);
  }
}
