import { BINARY, BOOLEAN, type DataType, DOUBLE, decimal, STRING } from '../../types/data-type.js';
import { unsupported } from '../../types/error.js';
import type { Cast, Expression } from '../ast/expression.js';
import { plainCall } from './call.js';
import { PLAIN_TYPES } from './data-type.js';
import { parseString } from './literal.js';
import type { Parser } from './parser.js';

/** ODBC functions that Spark has under another name. */
const FUNCTION_NAMES = new Map([
  ['database', 'current_database'],
  ['week', 'weekofyear'],
  ['log', 'ln'],
]);

/** The types of CONVERT that Spark names otherwise, without their `SQL_`. */
const CONVERT_TYPES: Readonly<Record<string, DataType>> = {
  BIT: BOOLEAN,
  FLOAT: DOUBLE,
  DECIMAL: decimal(38, 18),
  NUMERIC: decimal(38, 18),
  CHAR: STRING,
  VARCHAR: STRING,
  LONGVARCHAR: STRING,
  WCHAR: STRING,
  WVARCHAR: STRING,
  WLONGVARCHAR: STRING,
  NCHAR: STRING,
  NVARCHAR: STRING,
  LONGNVARCHAR: STRING,
  VARBINARY: BINARY,
  LONGVARBINARY: BINARY,
};

/** `{fn …}`, `{d '…'}` and `{ts '…'}`, which Hive's JDBC driver sends as they were written. */
export function parseJdbcEscape(parser: Parser): Expression {
  parser.expect('{');
  const expression = parseContent(parser);
  parser.expect('}');
  return expression;
}

function parseContent(parser: Parser): Expression {
  const at = parser.position;
  if (parser.accept('D')) return { kind: 'datetimeLiteral', keyword: 'date', text: parseString(parser), at };
  if (parser.accept('TS')) return { kind: 'datetimeLiteral', keyword: 'timestamp', text: parseString(parser), at };
  if (parser.sees('T')) throw unsupported('the TIME type', at);
  if (parser.sees('INTERVAL')) return parser.value();
  if (!parser.accept('FN')) parser.fail('fn, d or ts');
  return parser.sees('CONVERT', '(') ? parseConvert(parser) : inSparkTerms(parser.value());
}

function parseConvert(parser: Parser): Cast {
  const at = parser.position;
  parser.expect('CONVERT', '(');
  const operand = parser.expression();
  parser.expect(',');
  const name = parser.peek().key.replace(/^SQL_(TYPE_)?/, '');
  const type = CONVERT_TYPES[name] ?? PLAIN_TYPES[name] ?? parser.fail('a type such as SQL_INTEGER or SQL_VARCHAR');
  parser.next();
  parser.expect(')');
  return { kind: 'cast', operand, type, lenient: false, at };
}

function inSparkTerms(call: Expression): Expression {
  if (call.kind !== 'call') return call;
  const name = call.name.join('.').toLowerCase();
  const [first, second, third, fourth] = call.args.map(({ expression }) => expression);
  if (name === 'insert' && first && second && third && fourth && call.args.length === 4) {
    return plainCall('overlay', [first, fourth, second, third], call.at);
  }
  // ODBC's LENGTH does not count trailing blanks.
  if (name === 'length' && first && !second) return plainCall(name, [plainCall('rtrim', [first], call.at)], call.at);
  const sparkName = FUNCTION_NAMES.get(name);
  return sparkName ? { ...call, name: [sparkName] } : call;
}
