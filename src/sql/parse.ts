import type { DataType, Field } from '../types/data-type.js';
import type { Expression } from './ast/expression.js';
import type { Query } from './ast/query.js';
import type { Statement } from './ast/statement.js';
import { expandIdentifierClauses } from './lexer/identifier-clause.js';
import { tokenize } from './lexer/lexer.js';
import type { ParseOptions } from './options.js';
import { parseField, parseType } from './parser/data-type.js';
import { parseLogical } from './parser/expression.js';
import { checkChains, MAX_CHAIN } from './parser/limits.js';
import { parseDottedName } from './parser/name.js';
import { parseValue } from './parser/operator.js';
import { type Grammar, Parser } from './parser/parser.js';
import { parseFullQuery } from './parser/query.js';
import { parseWholeStatement } from './parser/statement.js';

export type { ParseOptions };

const GRAMMAR: Grammar = { expression: parseLogical, value: parseValue, query: parseFullQuery };

/** One statement, which semicolons may follow. */
export function parseStatement(text: string, options?: ParseOptions): Statement {
  return parseAll(text, 'statement', parseWholeStatement, options);
}

export function parseQuery(text: string, options?: ParseOptions): Query {
  return parseAll(text, 'query', parseFullQuery, options);
}

export function parseExpression(text: string, options?: ParseOptions): Expression {
  return parseAll(text, 'expression', parseLogical, options);
}

export function parseDataType(text: string): DataType {
  return parseAll(text, 'type', parseType);
}

/** The fields of `a INT, b STRING` or of `STRUCT<a: INT, b: STRING>`. */
export function parseSchema(text: string): Field[] {
  return parseAll(text, 'schema', (parser) => {
    const type = parser.sees('STRUCT', '<') || parser.sees('STRUCT', '<>') ? parseType(parser) : undefined;
    return type?.kind === 'struct' ? [...type.fields] : parser.list(() => parseField(parser));
  });
}

/** The parts of a name such as ``db.`my table` ``. */
export function parseMultipartName(text: string): string[] {
  return parseAll(text, 'name', parseDottedName);
}

function parseAll<T extends object>(
  text: string,
  what: string,
  rule: (parser: Parser) => T,
  options: ParseOptions = {},
): T {
  const tokens = expandIdentifierClauses(tokenize(text, options), options);
  while (tokens.at(-2)?.key === ';') tokens.splice(-2, 1);
  const parser = new Parser(text, tokens, options, GRAMMAR);
  const tree = rule(parser);
  parser.expectEnd(parser.sees(';') ? 'only one statement at a time' : `the end of the ${what}`);
  if (tokens.length > MAX_CHAIN) checkChains(tree);
  return tree;
}
