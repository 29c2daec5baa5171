import { answerOf } from '../../../scripts/golden/answers.mjs';
import { SkepError } from '../../../src/types/error.js';

const TOLERANCE = 1e-9;

/** A cell of the scratch session, in the form in which the recorder writes Spark's. */
function recordedForm(cell) {
  if (Buffer.isBuffer(cell)) return `0x${cell.toString('hex')}`;
  if (Object.is(cell, -0)) return '-0.0';
  return typeof cell === 'bigint' || (typeof cell === 'number' && !Number.isFinite(cell)) ? String(cell) : cell;
}

function sameRow(ours, sparks, columns) {
  return columns.every(([, type], index) => {
    const [a, b] = [ours[index], sparks[index]];
    const areFractions = (type === 'double' || type === 'float') && typeof a === 'number' && typeof b === 'number';
    return areFractions ? Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b)) : a === b;
  });
}

function alignInOrder(rows, spark) {
  return rows.map((row, index) => {
    const sparks = spark.rows[index];
    return sparks && sameRow(row, sparks, spark.columns) ? sparks : row;
  });
}

function alignInAnyOrder(rows, spark) {
  const unmatched = [...rows];
  const matched = spark.rows.filter((sparks) => {
    const index = unmatched.findIndex((row) => sameRow(row, sparks, spark.columns));
    if (index >= 0) unmatched.splice(index, 1);
    return index >= 0;
  });
  return [...matched, ...unmatched];
}

/**
 * Skep's answer with all that is allowed to differ made the same as Spark's. The two agree if they are then equal,
 * and a diff of them shows only what is wrong.
 */
export function alignAnswer({ columns, rows }, spark, { marks, isOrdered }) {
  // PyHive, through which answers are recorded, does not give the length of a CHAR or VARCHAR.
  const withoutLengths = columns.map(([name, type]) => [name, type.replace(/^((?:var)?char)\(\d+\)$/, '$1')]);
  const cells = marks.includes('columns-only') ? [] : rows.map((row) => row.map(recordedForm));
  const ours = answerOf(withoutLengths, cells);
  if (spark.error || ours.columns.length !== spark.columns.length) return ours;
  return { columns: ours.columns, rows: (isOrdered ? alignInOrder : alignInAnyOrder)(ours.rows, spark) };
}

/** The same for an error. Subclasses are not compared, and where Spark has no proper class any clear error will do. */
export function alignError(error, spark, { marks }) {
  const isClear = error instanceof SkepError && error.errorClass !== 'INTERNAL_ERROR';
  const mainClass = (name) => name?.split('.')[0];
  const anyWillDo = marks.includes('refused') || /^(_|INTERNAL_ERROR)/.test(spark.error ?? '');
  const agrees = isClear && (anyWillDo || mainClass(error.errorClass) === mainClass(spark.error));
  return agrees ? spark : { error: isClear ? error.message : (error.cause ?? error).stack };
}
