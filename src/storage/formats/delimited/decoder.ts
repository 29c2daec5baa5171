/** Takes the wanted fields out of delimited text. DuckDB can only split a line whole, and makes a string of each part. */
import type { DelimitedFormat } from '../../../plan/decoded-formats.js';
import type { Field } from '../../../types/data-type.js';
import type { DecodedColumn } from '../decoding/columns.js';
import type { Decoder } from '../decoding/decoder.js';
import { FieldColumns } from './field-columns.js';
import { FieldFinder } from './field-finder.js';
import { type LineRange, lineBlocks, lineRanges } from './line-ranges.js';

export const delimitedDecoder: Decoder<DelimitedFormat, LineRange> = {
  splits: (file, { format }) => lineRanges(file, format.headerLines),

  *read(file, range, { format, columns, wanted }) {
    const finder = new FieldFinder(format.separator.charCodeAt(0));
    const nullText = Buffer.from(format.nullText);
    const readers = format.fields.map((field, pair) => {
      const reader = new FieldColumns((columns[2 * pair] as Field).type, nullText);
      return () => reader.read(finder.boundsOf(field));
    });
    for (const lines of lineBlocks(file, range)) {
      for (const rowCount of finder.batchesOf(lines)) {
        const all = readers.flatMap((read) => read());
        yield { rowCount, columns: wanted.map((index) => all[index] as DecodedColumn) };
      }
    }
  },
};
