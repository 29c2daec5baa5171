// The manual's list of functions, and the golden file of their examples, are written from the entries.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FAMILIES, FUNCTIONS } from '../../src/functions/registry.js';
import { openScratch, type Scratch } from '../support/scratch.js';

const ENTRIES = Object.values(FAMILIES).flat();
const INTRODUCTION = `# Functions

<!-- \`npm run docs:functions\` writes this page from the entries in src/functions/. -->

Each takes, gives and names its result as Spark's does; [Compatibility](compatibility.md) has the exceptions.
\`SHOW FUNCTIONS\` and \`DESCRIBE FUNCTION EXTENDED name\` print the same entries. Put \`SELECT\` before an example to run it.`;

const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);

function row({ usage, aliases = [], description, example }) {
  const also = aliases.length > 0 ? ` Also ${aliases.map(code).join(', ')}.` : '';
  const cells = [code(usage), description + also, code(example)];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

function section([heading, entries]) {
  const rows = entries.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(row);
  return [`## ${heading}`, '', '| Function | Gives | Example |', '|---|---|---|', ...rows].join('\n');
}

let scratch: Scratch;
beforeAll(async () => {
  scratch = await openScratch();
});
afterAll(() => scratch.close());

test('the manual lists every entry', async () => {
  const page = [INTRODUCTION, ...Object.entries(FAMILIES).map(section)].join('\n\n');
  await expect(`${page}\n`, 'Run npm run docs:functions').toMatchFileSnapshot('../../docs/functions.md');
});

test('every example is a golden statement', async () => {
  const statements = ENTRIES.map(({ example }) => `SELECT ${example};\n`).join('');
  const advice = 'Run npm run docs:functions, then npm run golden:record function-examples';
  await expect(statements, advice).toMatchFileSnapshot('../golden/function-examples.sql');
});

test('no two entries have the same name', () => {
  expect(ENTRIES.flatMap(({ name, aliases = [] }) => [name, ...aliases])).toEqual([...FUNCTIONS.keys()]);
});

test('SHOW FUNCTIONS lists names and aliases', async () => {
  expect((await scratch.sql('SHOW FUNCTIONS')).rows.flat()).toEqual([...FUNCTIONS.keys()].sort());
  expect((await scratch.sql("SHOW FUNCTIONS LIKE 'nvl*|ifnull'")).rows.flat()).toEqual(['ifnull', 'nvl', 'nvl2']);
  expect((await scratch.sql('SHOW USER FUNCTIONS')).rows).toEqual([]);
});

test('DESCRIBE FUNCTION prints the entry', async () => {
  const { usage, description, example } = FUNCTIONS.get('nvl');
  const text = (await scratch.sql('DESCRIBE FUNCTION EXTENDED NVL')).rows.flat().join('\n');
  for (const part of ['Function: nvl', usage, description, example]) expect(text).toContain(part);
  await expect(scratch.sql('DESCRIBE FUNCTION nvll')).rejects.toThrow('UNRESOLVED_ROUTINE');
});
