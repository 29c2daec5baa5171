/** Converters from strings. */
import { type DecimalType, isIntegral } from '../../types/data-type.js';
import { fitDecimal } from '../../types/decimal.js';
import { unlessRefused } from '../../types/error.js';
import { parseBoolean } from '../../types/text/parse-boolean.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../types/text/parse-datetime.js';
import { exceedsEveryDecimal, parseBigDecimal } from '../../types/text/parse-decimal.js';
import {
  parseCalendarInterval,
  parseDayTimeInterval,
  parseYearMonthInterval,
} from '../../types/text/parse-interval.js';
import { parseDouble, parseFloat32, parseIntegral } from '../../types/text/parse-number.js';
import type { Value } from '../../types/value.js';
import {
  beyondEveryDecimal,
  type Conversion,
  type Converter,
  invalidInput,
  nullUnlessAnsi,
  tooManyDigits,
} from './conversion.js';

type Parser = (text: string) => Value;

export function fromString(conversion: Conversion): Converter {
  const { to, mode } = conversion;
  // The modes do not apply to intervals: an ANSI one fails in the legacy mode too, and a calendar one never does.
  const readInterval = (parse: Parser): Parser => (mode === 'try' ? nullOnFailure(parse) : parse);
  switch (to.kind) {
    case 'yearMonthInterval':
      return readInterval((text) => parseYearMonthInterval(text, to));
    case 'dayTimeInterval':
      return readInterval((text) => parseDayTimeInterval(text, to));
    case 'calendarInterval':
      return nullOnFailure(parseCalendarInterval);
    case 'decimal':
      return (text: string) => readDecimal(text, to, conversion);
    default: {
      const parse = parserFor(conversion);
      return (text: string) => parse(text) ?? nullUnlessAnsi(conversion, invalidInput, text);
    }
  }
}

function parserFor({ to, mode, timeZone }: Conversion): Parser {
  if (isIntegral(to)) return (text) => parseIntegral(text, to.kind, mode === 'legacy');
  switch (to.kind) {
    case 'boolean':
      return parseBoolean;
    case 'float':
      return parseFloat32;
    case 'double':
      return parseDouble;
    case 'date':
      return parseDate;
    case 'timestamp':
      return (text) => parseTimestamp(text, timeZone);
    case 'timestamp_ntz':
      return parseTimestampNtz;
    default:
      return (text) => Buffer.from(text);
  }
}

function readDecimal(text: string, type: DecimalType, conversion: Conversion): Value {
  const number = parseBigDecimal(text);
  if (!number) return nullUnlessAnsi(conversion, invalidInput, text);
  if (exceedsEveryDecimal(number)) return nullUnlessAnsi(conversion, beyondEveryDecimal, text);
  return fitDecimal(number, type) ?? nullUnlessAnsi(conversion, tooManyDigits, text);
}

function nullOnFailure(parse: Parser): Parser {
  return (text) => unlessRefused(() => parse(text)) ?? null;
}
