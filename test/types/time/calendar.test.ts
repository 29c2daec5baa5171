import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  civilFromDays,
  civilFromMicros,
  daysFromCivil,
  isValidDate,
  microsFromCivil,
} from '../../../src/types/time/calendar.js';

const SEEDED = { seed: 1, numRuns: 1000 };

test("days fall on the dates that JavaScript's calendar gives them", () => {
  const property = fc.property(fc.integer({ min: -1e8, max: 1e8 }), (days) => {
    const date = new Date(days * 86_400_000);
    const civil = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
    expect(civilFromDays(days)).toEqual(civil);
  });
  fc.assert(property, SEEDED);
});

test('every day of an era is a valid date that leads back to it', () => {
  const days = Array.from({ length: 146_097 }, (_, day) => day);
  const wrong = days.filter((day) => !isValidDate(civilFromDays(day)) || daysFromCivil(civilFromDays(day)) !== day);
  expect(wrong).toEqual([]);
});

test('any 64-bit timestamp survives being taken apart', () => {
  const micros = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
  fc.assert(
    fc.property(micros, (value) => microsFromCivil(civilFromMicros(value)) === value),
    SEEDED,
  );
});

test('a century is a leap year only every 400 years', () => {
  const years = [1500, 1900, 2000, 2024, 0, -100];
  expect(years.filter((year) => isValidDate({ year, month: 2, day: 29 }))).toEqual([2000, 2024, 0]);
});
