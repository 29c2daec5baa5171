// The .sql files of test/golden/. CONTRIBUTING.md describes their form.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../root.mjs';

const FOLDER = join(ROOT, 'test/golden');
const MARKS = ['columns-only', 'any-order', 'refused'];

// One pattern for all, so that a quote inside a comment, or the reverse, is taken for what it is.
const QUOTES_AND_COMMENTS = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|--.*|\/\*[\s\S]*?\*\//g;

export function goldenNames() {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith('.sql'))
    .map((file) => basename(file, '.sql'));
}

export function readGolden(name) {
  return {
    statements: parseStatements(readFileSync(join(FOLDER, `${name}.sql`), 'utf8')),
    answersPath: join(FOLDER, `${name}.out`),
    // The same on Spark and on Skep, since some answers name it.
    database: `golden_${name.replace(/\W/g, '_')}`,
  };
}

/** Only a semicolon that ends a line ends a statement, so that a file can hold SQL that does not even lex. */
export function parseStatements(text) {
  const pieces = text.split(/;[ \t]*\r?$/m).map(parseStatement);
  if (pieces.pop().sql !== '') throw new Error('The last statement does not end with a semicolon.');
  return pieces;
}

function parseStatement(piece) {
  const [comments] = /^(?:\s*--.*)*\s*/.exec(piece);
  const marks = [...comments.matchAll(/^-- @([\w-]+)/gm)].map(([, mark]) => mark);
  const unknown = marks.find((mark) => !MARKS.includes(mark));
  if (unknown) throw new Error(`@${unknown} is not one of the marks, which are ${MARKS.join(', ')}.`);
  const sql = piece.slice(comments.length).trimEnd().replaceAll('\r\n', '\n');
  return { sql, marks, isOrdered: hasOuterOrderBy(sql) && !marks.includes('any-order') };
}

function hasOuterOrderBy(sql) {
  let depth = 0;
  for (const [token] of sql.replace(QUOTES_AND_COMMENTS, ' ').matchAll(/[()]|\border\s+by\b/gi)) {
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (depth === 0) return true;
  }
  return false;
}
