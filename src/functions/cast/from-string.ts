/** Converters from strings. */
import { type DecimalType, isIntegral } from '../../types/data-type.js';
import { fitDecimal } from '../../types/decimal.js';
import { unsupported } from '../../types/error.js';
import { parseBoolean } from '../../types/text/parse-boolean.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../types/text/parse-datetime.js';
import { exceedsEveryDecimal, parseBigDecimal } from '../../types/text/parse-decimal.js';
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

export function fromString(conversion: Conversion): Converter {
  const { to } = conversion;
  if (to.kind === 'decimal') return (text: string) => readDecimal(text, to, conversion);
  const parse = parserFor(conversion);
  return (text: string) => parse(text) ?? nullUnlessAnsi(conversion, invalidInput, text);
}

function parserFor({ to, mode, timeZone }: Conversion): (text: string) => Value {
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
    case 'binary':
      return (text) => Buffer.from(text);
    default:
      throw unsupported('casts from STRING to intervals');
  }
}

function readDecimal(text: string, type: DecimalType, conversion: Conversion): Value {
  const number = parseBigDecimal(text);
  if (!number) return nullUnlessAnsi(conversion, invalidInput, text);
  if (exceedsEveryDecimal(number)) return nullUnlessAnsi(conversion, beyondEveryDecimal, text);
  return fitDecimal(number, type) ?? nullUnlessAnsi(conversion, tooManyDigits, text);
}
