/** Large Hive text files, whose lines the decoding threads split, since they need touch only the fields that are used. */
import type { FileGroup, HiveTextFormat, LineFiles } from '../../../plan/table-source.js';
import { plainReaderOf } from '../../../storage/formats/delimited/plain-values.js';
import { isGzip } from '../../../storage/formats/text-file.js';
import { type Field, STRING } from '../../../types/data-type.js';
import { type FileRows, isUsed, type ScanContext, usedValues } from './file-sql.js';
import { hiveFieldRows, separatorAt } from './hive-text-reader.js';

/** With less, starting the threads takes longer than they save. */
const LEAST_BYTES = 32 * 2 ** 20;
const ONE_ASCII_CHARACTER = /^[^\r\n\x80-\uffff]$/;

export function isLargeHiveText(group: FileGroup): boolean {
  if (group.kind !== 'lines' || group.format.kind !== 'hiveText') return false;
  const { format, files } = group;
  if (format.escape !== undefined || format.lastColumnTakesRest) return false;
  if (!ONE_ASCII_CHARACTER.test(separatorAt(format, 0)) || files.some(({ path }) => isGzip(path))) return false;
  return files.reduce((bytes, { size }) => bytes + size, 0) >= LEAST_BYTES;
}

/** A field's value is the decoder's if it gave one, and otherwise its text is read by the rules for any Hive text. */
export function largeHiveTextRows(
  { files }: LineFiles,
  format: HiveTextFormat,
  columns: readonly Field[],
  context: ScanContext,
): FileRows {
  const { headerLines, nullText } = format;
  const fields = [...columns.keys()].filter((index) => isUsed(index, context));
  const decoded = context.decodedRows(
    {
      kind: 'decoded',
      files,
      format: { kind: 'delimited', separator: separatorAt(format, 0), headerLines, nullText, fields },
    },
    fields.flatMap((index) => pairFor(columns[index] as Field)),
  );
  const valueAt = (index: number): string => decoded.columns[2 * fields.indexOf(index)] as string;
  const textAt = (index: number): string => decoded.columns[2 * fields.indexOf(index) + 1] as string;
  const texts = usedValues(columns, context, (_, index) => textAt(index));
  const parsed = hiveFieldRows(decoded.from, texts, format, columns, context);
  const values = usedValues(columns, context, ({ type }, index) =>
    plainReaderOf(type) ? `coalesce(${valueAt(index)}, ${parsed.columns[index]})` : (parsed.columns[index] as string),
  );
  return { from: parsed.from, columns: values };
}

function pairFor({ name, type }: Field): Field[] {
  return [
    { name, type: plainReaderOf(type) ? type : STRING },
    { name, type: STRING },
  ];
}
