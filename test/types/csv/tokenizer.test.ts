import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvDialect } from '../../../src/types/csv/dialect.js';
import { splitCsv } from '../../../src/types/csv/tokenizer.js';
import { csvWriter } from '../../../src/types/csv/writer.js';
import { STRING } from '../../../src/types/data-type.js';
import { Options } from '../../../src/types/records/options.js';
import { UTC } from '../../../src/types/time/zone.js';

test.each(['\\', '"'])('what is written with the escape %s reads back the same', (escapeMark) => {
  const options = new Options([['escape', escapeMark]]);
  const write = csvWriter(
    ['a', 'b', 'c'].map((name) => ({ name, type: STRING })),
    options,
    UTC,
  );
  const field = fc.option(fc.string({ unit: fc.constantFrom('a', '"', ',', '\\', '#', '😀'), minLength: 1 }));
  const readsBack = fc.property(fc.tuple(field, field, field), (row) => {
    expect(splitCsv(write(row), csvDialect(options, 'read'))).toEqual(row);
  });
  fc.assert(readsBack, { seed: 1, numRuns: 300 });
});
