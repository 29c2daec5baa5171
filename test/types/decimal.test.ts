import { expect, test } from 'vitest';
import { decimal } from '../../src/types/data-type.js';
import { decimalText, divideRounded, fitDecimal, rescale, scientificDecimalText } from '../../src/types/decimal.js';

test.each([
  ['halfUp', [-3n, -2n, -1n, 1n, 2n, 3n]],
  ['halfEven', [-2n, -2n, -1n, 1n, 2n, 2n]],
  ['floor', [-3n, -2n, -2n, 1n, 1n, 2n]],
  ['ceiling', [-2n, -1n, -1n, 2n, 2n, 3n]],
  ['down', [-2n, -1n, -1n, 1n, 1n, 2n]],
] as const)('rounding %s', (rounding, expected) => {
  const tenths = [-25n, -15n, -11n, 11n, 15n, 25n];
  expect(tenths.map((value) => rescale(value, 1, 0, rounding))).toEqual(expected);
  expect(tenths.map((value) => divideRounded(-value, -10n, rounding))).toEqual(expected);
});

test('a number that rounds up past the precision does not fit', () => {
  expect(fitDecimal({ unscaled: 994n, scale: 2 }, decimal(2, 1))).toBe(99n);
  expect(fitDecimal({ unscaled: 995n, scale: 2 }, decimal(2, 1))).toBeNull();
});

test('an enormous exponent is never multiplied out', () => {
  expect(fitDecimal({ unscaled: 9n, scale: 2e9 }, decimal(5, 2))).toBe(0n);
  expect(fitDecimal({ unscaled: 9n, scale: 2e9 }, decimal(5, 2), 'ceiling')).toBe(1n);
  expect(fitDecimal({ unscaled: 9n, scale: -2e9 }, decimal(5, 2))).toBeNull();
});

test.each([
  [-5n, 2, '-0.05', '-0.05'],
  [1n, 6, '0.000001', '0.000001'],
  [-12n, 8, '-0.00000012', '-1.2E-7'],
  [0n, 10, '0.0000000000', '0E-10'],
  [12n, -2, '1200', '1.2E+3'],
])('%s at scale %s prints as %s and %s', (unscaled, scale, plain, scientific) => {
  expect([decimalText(unscaled, scale), scientificDecimalText(unscaled, scale)]).toEqual([plain, scientific]);
});
