// The .out files of test/golden/. An answer is `{ error }`, or `{ columns, rows }` with no columns for a command.

const NO_RESULT = JSON.stringify([['Result', 'string']]);

/** Thrift gives a statement that has no result one column, named Result, and no rows. */
export function answerOf(columns, rows) {
  return JSON.stringify(columns) === NO_RESULT && rows.length === 0 ? { columns: [], rows } : { columns, rows };
}

export function formatAnswers(recorded) {
  return recorded.map(({ sql, answer }) => `${[quote(sql), ...answerLines(answer)].join('\n')}\n`).join('\n');
}

export function parseAnswers(text) {
  const blocks = text.split(/\r?\n\r?\n/).filter((block) => block.trim() !== '');
  return blocks.map((block) => {
    const lines = block.trimEnd().split(/\r?\n/);
    const quoted = lines.filter((line) => line.startsWith('>'));
    return { sql: quoted.map((line) => line.slice(2)).join('\n'), answer: parseAnswer(lines.slice(quoted.length)) };
  });
}

function quote(sql) {
  const lines = sql.split('\n');
  return lines.map((line) => (line === '' ? '>' : `> ${line}`)).join('\n');
}

function answerLines({ error, columns, rows }) {
  if (error) return [`error ${error}`];
  if (columns.length === 0) return ['ok'];
  return [`columns ${JSON.stringify(columns)}`, ...rows.map((row) => JSON.stringify(row))];
}

function parseAnswer([head, ...rows]) {
  if (head === 'ok') return { columns: [], rows: [] };
  if (head.startsWith('error ')) return { error: head.slice('error '.length) };
  return { columns: JSON.parse(head.slice('columns '.length)), rows: rows.map((row) => JSON.parse(row)) };
}
