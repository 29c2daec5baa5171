// Runs random expressions and queries on both servers, and cuts each difference down to its smallest case.
import { describeDifference, differenceOf } from '../difference.js';
import { selectStatement } from './expressions.js';

/** A refusal that names what Skep lacks is within its rule. */
const NAMED_GAP = /\[UNSUPPORTED_FEATURE\] Skep does not support /;

/** Spark's own faults are no answer to compare with. The last is Java giving up on the remainder of a huge quotient. */
const SPARK_FAULT =
  /\[(INTERNAL_ERROR|PLAN_VALIDATION_FAILED_\w+)\]|NullPointerException|ClassCastException|Division impossible/;

/** The outcome is `agreed`, `refused` (by both), `excused` or `differed`, the last with a `report`. */
async function judge(servers, sql, tolerances, adjust = (answers) => answers) {
  const answers = adjust(await servers.ask(sql));
  const difference = differenceOf(answers, { isOrdered: false, tolerances });
  if (!difference) return { outcome: answers.spark.error ? 'refused' : 'agreed', answers };
  const isGap = NAMED_GAP.test(answers.skep.error ?? '');
  if (isGap || (difference.what === 'refusal' && SPARK_FAULT.test(answers.spark.error ?? '')))
    return { outcome: 'excused' };
  return { outcome: 'differed', answers, what: difference.what, report: describeDifference(sql, difference) };
}

function judgeExpressions(servers, expressions, rows) {
  return judge(servers, selectStatement(expressions, rows), [0, ...expressions.map(({ tolerance }) => tolerance)]);
}

function halves(list) {
  const middle = Math.ceil(list.length / 2);
  return [list.slice(0, middle), list.slice(middle)];
}

/** Gives a verdict for each expression. One that fails hides the rest of its statement, which is therefore split. */
export async function checkExpressions(servers, expressions, rows) {
  const verdict = await judgeExpressions(servers, expressions, rows);
  if (verdict.outcome === 'agreed') return expressions.map(() => verdict);
  if (expressions.length === 1) {
    return [verdict.outcome === 'differed' ? await narrowRows(servers, expressions[0], rows, verdict) : verdict];
  }
  const verdicts = [];
  for (const half of halves(expressions)) verdicts.push(...(await checkExpressions(servers, half, rows)));
  const differsOnlyTogether = verdict.outcome === 'differed' && verdicts.every(({ outcome }) => outcome === 'agreed');
  return differsOnlyTogether ? [verdict, ...verdicts.slice(1)] : verdicts;
}

async function narrowRows(servers, expression, rows, verdict) {
  if (rows.length === 1) return narrowOperands(servers, expression, rows, verdict);
  const excused = [];
  for (const half of halves(rows)) {
    const ofHalf = await judgeExpressions(servers, [expression], half);
    if (ofHalf.outcome !== 'differed') continue;
    const narrowed = await narrowRows(servers, expression, half, ofHalf);
    if (narrowed.outcome === 'differed') return narrowed;
    excused.push(narrowed);
  }
  return excused[0] ?? narrowOperands(servers, expression, rows, verdict);
}

async function narrowOperands(servers, expression, rows, verdict) {
  const isImplicitCast = /\[CAST_/.test(verdict.answers.skep.error ?? verdict.answers.spark.error ?? '');
  let mayBeSkipped = false;
  for (const operand of expression.operands) {
    const ofOperand = await judgeExpressions(servers, [operand], rows);
    if (ofOperand.outcome === 'differed') return narrowOperands(servers, operand, rows, ofOperand);
    const isNull = ofOperand.outcome === 'agreed' && ofOperand.answers.spark.rows.every(([, cell]) => cell === null);
    mayBeSkipped ||= ofOperand.outcome !== 'agreed' || (isNull && isImplicitCast);
  }
  // SQL does not say whether `NULL + 1 / 0` divides, or `NULL + 'x'` casts. Each optimiser skips in its own cases.
  const isSkippedOperand = verdict.what === 'refusal' && mayBeSkipped && !expression.isConditional;
  return isSkippedOperand ? { outcome: 'excused' } : verdict;
}

/** Gives the verdict on the query or, if it differs, on the smallest of its inputs that does. */
export async function checkQuery(servers, query) {
  const tolerances = query.columns.map(({ tolerance }) => tolerance);
  const verdict = await judge(servers, query.sql, tolerances, withoutSignsOfZero);
  if (verdict.outcome !== 'differed') return verdict;
  for (const input of query.inputs) {
    const ofInput = await checkQuery(servers, input);
    if (ofInput.outcome === 'differed') return ofInput;
  }
  return verdict;
}

/** 0.0 and -0.0 are equal, so which of them `max` or `LIMIT` keeps depends on the order in which rows arrive. */
function withoutSignsOfZero({ spark, skep }) {
  const unsigned = (answer) => ({
    ...answer,
    rows: answer.rows?.map((row) => row.map((cell) => (cell === '-0.0' ? 0 : cell))),
  });
  return { spark: unsigned(spark), skep: unsigned(skep) };
}
