import { firstDifferingRows } from '../../scripts/peers/rows.mjs';

/** How Skep's answer departs from Spark's, as `{ what, spark, skep }`, or undefined if they agree or both refuse. */
export function differenceOf({ spark, skep }, comparison) {
  const outcome = ({ error, rows }) => error ?? rows.slice(0, 3);
  const failed = skep.error?.includes('[INTERNAL_ERROR]');
  if (failed || Boolean(spark.error) !== Boolean(skep.error)) {
    return { what: failed ? 'crash' : 'refusal', spark: outcome(spark), skep: outcome(skep) };
  }
  if (spark.error) return undefined;
  const rows = firstDifferingRows(spark.rows, skep.rows, comparison);
  return (
    differingColumns('types', spark.columns, skep.columns, ([, type]) => type) ??
    (rows && { what: 'rows', spark: rows[0] ?? 'no more rows', skep: rows[1] ?? 'no more rows' }) ??
    differingColumns('names', spark.columns, skep.columns, ([name]) => name)
  );
}

function differingColumns(what, sparkColumns, skepColumns, part) {
  const [spark, skep] = [sparkColumns.map(part), skepColumns.map(part)];
  return JSON.stringify(spark) === JSON.stringify(skep) ? undefined : { what, spark, skep };
}

export function describeDifference(subject, { what, spark, skep }) {
  const shown = (value) => (typeof value === 'string' ? value : JSON.stringify(value));
  return `${what}: ${subject}\n  Spark: ${shown(spark)}\n  Skep:  ${shown(skep)}`;
}
