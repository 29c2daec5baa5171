/** Reads a timestamp by a pattern. Letter case is ignored, and all else is strict. */
import { fitsIntegral } from '../../integer.js';
import { MICROS_PER_SECOND } from '../calendar.js';
import type { TimeZone } from '../zone.js';
import { eraNames, HALF_DAY_NAMES, MONTH_NAMES, namesFor } from './names.js';
import { numberReader } from './number-readers.js';
import { comesNext, type Reader, type Reading, setField } from './reader.js';
import { wallClockOf } from './resolve-fields.js';
import { type FieldPart, hasEra, type Part, patternParts } from './syntax.js';
import { zoneReader } from './zone-readers.js';

export interface ParsedDatetime {
  /** The time as it is written, which is the value of a TIMESTAMP_NTZ. */
  readonly wallClock: bigint;
  /** The value of a TIMESTAMP: the time in the zone that the text names, or else in the parser's. */
  readonly instant: bigint;
  readonly namesZone: boolean;
}

/** The parser gives null for text that does not fit the pattern, or whose time is out of range. */
export function datetimeParser(pattern: string, zone: TimeZone): (text: string) => ParsedDatetime | null {
  const parts = patternParts(pattern, 'parse');
  const read = sequenceReader(parts);
  const withEra = hasEra(parts);
  return (text) => {
    const reading: Reading = { text, position: 0, fields: {}, zone: undefined };
    if (!read(reading) || reading.position < text.length) return null;
    const wallClock = wallClockOf(reading.fields, withEra);
    if (wallClock === null) return null;
    const offset = reading.fields.X;
    const instant =
      reading.zone || offset === undefined
        ? (reading.zone ?? zone).toInstant(wallClock)
        : wallClock - BigInt(offset) * MICROS_PER_SECOND;
    const namesZone = reading.zone !== undefined || offset !== undefined;
    return fitsIntegral(instant, 'bigint') ? { wallClock, instant, namesZone } : null;
  };
}

function sequenceReader(parts: readonly Part[]): Reader {
  const readers = parts.map((part, index) => {
    if (part.kind === 'text') return textReader(part.text);
    if (part.kind === 'optional') return optionalReader(sequenceReader(part.parts));
    return numberReader(part, partsAfter(parts, index)) ?? wordReader(part);
  });
  return (reading) => readers.every((read) => read(reading));
}

function* partsAfter(parts: readonly Part[], index: number): Iterable<Part> {
  for (let next = index + 1; next < parts.length; next++) yield parts[next] as Part;
}

function textReader(text: string): Reader {
  return (reading) => {
    const matches = comesNext(reading, text);
    reading.position += text.length;
    return matches;
  };
}

function optionalReader(read: Reader): Reader {
  return (reading) => {
    const attempt = { ...reading, fields: { ...reading.fields } };
    if (read(attempt)) Object.assign(reading, attempt);
    return true;
  };
}

function wordReader(part: FieldPart): Reader {
  switch (part.letter) {
    case 'G':
      return nameReader('G', eraNames(part.count), 0);
    case 'a':
      return nameReader('a', HALF_DAY_NAMES, 0);
    case 'M':
    case 'L':
      return nameReader('M', namesFor(MONTH_NAMES, part.count), 1);
    default:
      return zoneReader(part);
  }
}

function nameReader(letter: string, names: readonly string[], first: number): Reader {
  return (reading) => {
    const name = names.find((candidate) => comesNext(reading, candidate));
    return name !== undefined && setField(reading, letter, first + names.indexOf(name), reading.position + name.length);
  };
}
