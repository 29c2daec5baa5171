// Random typed expressions. One is `{ sql, operands, columns }`, where `columns` names those that it reads.
import { TOLERANCES } from '../../../scripts/peers/rows.mjs';
import { CONDITIONALS, INEXACT, SIGNATURES, TYPE_VARIABLES } from './signatures.js';
import { FAMILIES, STAND_INS, VALUES, WORDS } from './values.js';

const DEEPEST = 3;
const CHANCES = { null: 0.1, constant: 0.3, nesting: 0.45, standIn: 0.08, anyKind: 0.015, untypedNull: 0.02 };

/** Each entry is the list of one signature's forms, a form for each kind that its type variable can be. */
const NESTABLE = [
  ...Object.entries(SIGNATURES).flatMap(([result, templates]) => templates.map((template) => ({ result, template }))),
  ...CONDITIONALS.map((template) => ({ result: 'T', template, isConditional: true })),
].map(formsOf);
const ALL = [...NESTABLE, ...INEXACT.map((template) => [{ template, tolerance: TOLERANCES.lastDigits }])];

function formsOf(signature) {
  const variable = /\{([TE])\b/.exec(signature.template)?.[1];
  if (!variable) return [signature];
  return TYPE_VARIABLES[variable].map((kind) => ({
    ...signature,
    result: signature.result.replace(variable, kind),
    template: signature.template.replace(/(?<=\{)[TE]\b/g, kind),
  }));
}

function isWithin(kind, family) {
  return kind === family || (FAMILIES[family] ?? []).some((member) => isWithin(kind, member));
}

export function randomLiteral(random, kind) {
  const { type, literals } = VALUES[kind];
  return random.bool(CHANCES.null) ? `CAST(NULL AS ${type})` : random.pick(literals);
}

/** Gives batches of expressions, each with the rows that it reads. Every signature is outermost in turn. */
export function* randomBatches(random, { count, width, rowCount }) {
  const outermost = [];
  while (outermost.length < count) outermost.push(...random.shuffle([...ALL]));
  for (let start = 0; start < count; start += width) {
    const signatures = outermost.slice(start, Math.min(start + width, count));
    const expressions = signatures.map((forms) => call(random, random.pick(forms), DEEPEST));
    const columns = columnsOf(expressions);
    const randomRow = (_, id) => ({
      id,
      ...Object.fromEntries(columns.map((name) => [name, randomLiteral(random, kindOfColumn(name))])),
    });
    yield { expressions, rows: Array.from({ length: rowCount }, randomRow) };
  }
}

export function selectStatement(expressions, rows) {
  const columns = ['id', ...columnsOf(expressions)];
  const values = rows.map((row) => `(${columns.map((name) => row[name]).join(', ')})`);
  return `SELECT id, ${expressions.map(({ sql }) => sql).join(', ')} FROM VALUES ${values.join(', ')} AS t(${columns})`;
}

const columnsOf = (expressions) => [...new Set(expressions.flatMap(({ columns }) => columns))];
const columnOfKind = (kind, number) => `${kind.replace('[]', '_array')}${number}`;
const kindOfColumn = (name) => name.slice(0, -1).replace('_array', '[]');

function call(random, { template, tolerance, isConditional }, depth) {
  const operands = [];
  const sql = template.replace(/\{(.+?)\}/g, (written, hole, at) => {
    if (hole in WORDS) return random.pick(WORDS[hole]);
    // Spark's name for a part of a bare NULL shows an alias of its own making, which Skep does not imitate.
    const isTakenApart = /^(\[|\)\.)/.test(template.slice(at + written.length));
    const isNull = !isTakenApart && random.bool(CHANCES.untypedNull);
    operands.push(isNull ? constant('NULL') : operand(random, hole, depth - 1));
    return operands.at(-1).sql;
  });
  return { sql, operands, columns: columnsOf(operands), tolerance, isConditional };
}

function operand(random, wanted, depth) {
  const kind = givenKind(random, wanted);
  if (depth === 0 || !random.bool(CHANCES.nesting)) return leaf(random, kind);
  const fitting = NESTABLE.map((forms) => forms.filter(({ result }) => isWithin(result, kind)));
  const signatures = fitting.filter((forms) => forms.length > 0);
  return signatures.length > 0 ? call(random, random.pick(random.pick(signatures)), depth) : leaf(random, kind);
}

/** A large number in place of a small one could ask for a string of gigabytes. */
function givenKind(random, wanted) {
  if (wanted !== 'small' && random.bool(CHANCES.anyKind)) return 'any';
  return wanted in STAND_INS && random.bool(CHANCES.standIn) ? random.pick(STAND_INS[wanted]) : wanted;
}

const constant = (sql) => ({ sql, operands: [], columns: [] });

function leaf(random, kind) {
  if (kind in FAMILIES) return leaf(random, random.pick(FAMILIES[kind]));
  if (random.bool(CHANCES.constant)) return constant(randomLiteral(random, kind));
  const name = columnOfKind(kind, random.integer(1, 3));
  return { sql: name, operands: [], columns: [name] };
}
