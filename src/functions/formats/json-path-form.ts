/** Lets DuckDB follow a simple JSON path in the rows where its answer is sure to be Spark's. */
import type { Expression, Form, ScriptCall } from '../../plan/expression.js';
import { sqlCall } from '../../plan/expressions.js';
import { BOOLEAN, STRING } from '../../types/data-type.js';
import { MAX_JSON_DEPTH } from '../../types/json/syntax.js';
import { quote } from '../duckdb-syntax.js';
import { shared } from '../sharing.js';
import type { Step } from './json-path.js';

/** DuckDB takes trailing commas, NaN and Infinity, which are malformed here. */
const LENIENT_SYNTAX = String.raw`,\s*[\]}]|[:,\[]\s*-?[nNiI][aAnN]`;
const NUMBER = String.raw`-?\d+(\.\d+)?([eE][+-]?\d+)?`;
/** The numbers that both print alike. */
const PLAIN_NUMBER = String.raw`0|-?[1-9]\d*|-?[1-9]\d{0,6}\.\d{1,8}|-?0\.0?0?[1-9]\d{0,11}`;

/** The script, which takes the JSON as its only argument, computes the other rows. */
export function withPathForm(script: ScriptCall, steps: readonly Step[]): Expression {
  const lastName = steps.findLast((step) => typeof step === 'string');
  if (lastName === undefined || !steps.every(isSimple)) return script;
  const path = `$${steps.map((step) => (typeof step === 'string' ? `."${step}"` : `[${String(step)}]`)).join('')}`;
  return shared(script.args[0] as Expression, (json) =>
    shared(sqlCall(`json at ${path}`, STRING, [json], extraction(path)), (found) => {
      const parts = [
        sqlCall('json text is exact', BOOLEAN, [found], isExact),
        found,
        sqlCall(`json may name ${lastName}`, BOOLEAN, [json], mayName(lastName)),
        { ...script, args: [json] },
      ];
      const choose: Form = (exact, fast, possible, slow) =>
        `CASE WHEN ${exact} THEN ${fast} WHEN ${possible} THEN ${slow} END`;
      return sqlCall('json path', STRING, parts, choose, { lazy: true });
    }),
  );
}

function isSimple(step: Step): boolean {
  return typeof step === 'string' ? /^[\w -]+$/.test(step) : typeof step === 'number' && step < 2 ** 31;
}

function extraction(path: string): Form {
  return (json) => {
    const openings = `strlen(${json}) - strlen(replace(replace(${json}, '[', ''), '{', ''))`;
    const isShallow = `CASE WHEN strlen(${json}) > ${2 * MAX_JSON_DEPTH} THEN ${openings} <= ${MAX_JSON_DEPTH} ELSE true END`;
    const isStandard = `json_valid(${json}) AND NOT regexp_matches(${json}, ${quote(LENIENT_SYNTAX)})`;
    return `CASE WHEN ${isStandard} AND ${isShallow} THEN json_extract_string(${json}, ${quote(path)}) END`;
  };
}

/** Arrays, objects and unusual numbers are spelt differently. A string that looks like one is merely slower. */
function isExact(text: string): string {
  const isDoubtful = `regexp_matches(${text}, ${quote(`^[\\[{]|^${NUMBER}$`)})`;
  return `(NOT ${isDoubtful} OR regexp_full_match(${text}, ${quote(PLAIN_NUMBER)}))`;
}

function mayName(name: string): Form {
  return (json) => `(contains(${json}, ${quote(name)}) OR contains(${json}, '\\u'))`;
}
