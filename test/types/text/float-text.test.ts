import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubleText, floatText, floatToDouble } from '../../../src/types/text/float-text.js';
import { parseDouble, parseFloat32 } from '../../../src/types/text/parse-number.js';

const SEEDED = { seed: 1, numRuns: 2000 };

test.each([
  [-0, '-0.0'],
  [100, '100.0'],
  [0.002, '0.002'],
  [1e10, '1.0E10'],
  [5e-324, '4.9E-324'],
  [2e23, '1.9999999999999998E23'],
  [8.41e21, '8.409999999999999E21'],
  [2.82879384806159e17, '2.82879384806159008E17'],
])('the double %s prints as %s on Java 17', (value, text) => expect(doubleText(value)).toBe(text));

test.each([
  [1.4e-45, '1.4E-45'],
  [2 ** -126, '1.17549435E-38'],
  [2 ** 25, '3.3554432E7'],
  [6182.03125, '6182.0312'],
])('the float %s prints as %s on Java 17', (value, text) => expect(floatText(Math.fround(value))).toBe(text));

test('a float widens through its text', () => {
  expect([0.1, 1e-10, -0, Infinity].map(Math.fround).map(floatToDouble)).toEqual([0.1, 1e-10, -0, Infinity]);
});

test('every double reads back from its text', () => {
  fc.assert(
    fc.property(fc.double(), (value) => Object.is(parseDouble(doubleText(value)), value)),
    SEEDED,
  );
});

test('every float reads back from its text', () => {
  fc.assert(
    fc.property(fc.float(), (value) => Object.is(parseFloat32(floatText(value)), value)),
    SEEDED,
  );
});

test('text just off halfway between two floats is rounded once', () => {
  const texts = ['16777217', '16777217.000000000001', '16777218.999999999999', '-16777217.000000000001'];
  expect(texts.map(parseFloat32)).toEqual([16_777_216, 16_777_218, 16_777_218, -16_777_218]);
});
