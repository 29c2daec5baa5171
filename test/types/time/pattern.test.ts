import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { datetimeFormatter, datetimeParser } from '../../../src/types/time/pattern/index.js';
import { timeZoneOf, UTC } from '../../../src/types/time/zone.js';

describe('datetime patterns', () => {
  it.each(["yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXXXX", 'G y DDD h:m:s.SSSSSSSSS a OOOO', 'd MMMM y[ kk mm ss SSSSSS] xxxx'])(
    'read back any instant that they wrote with %s',
    (pattern) => {
      const format = datetimeFormatter(pattern, timeZoneOf('America/St_Johns'));
      const parse = datetimeParser(pattern, UTC);
      const instants = fc.bigInt({ min: -(2n ** 62n), max: 2n ** 62n });
      fc.assert(
        fc.property(instants, (instant) => parse(format(instant))?.instant === instant),
        { seed: 1 },
      );
    },
  );

  it('tell whether the text named a zone', () => {
    const parse = datetimeParser('HH[X]', timeZoneOf('+01:00'));
    expect(parse('01')).toEqual({ wallClock: 3_600_000_000n, instant: 0n, namesZone: false });
    expect(parse('01Z')).toEqual({ wallClock: 3_600_000_000n, instant: 3_600_000_000n, namesZone: true });
  });

  it('refuse optional sections that are nested without end', () => {
    expect(() => datetimeParser('['.repeat(10_000), UTC)).toThrow('LIMIT_EXCEEDED');
  });
});
