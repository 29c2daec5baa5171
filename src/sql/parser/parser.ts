import type { Expression } from '../ast/expression.js';
import type { Query } from '../ast/query.js';
import type { Token } from '../lexer/token.js';
import type { ParseOptions } from '../options.js';
import { Cursor } from './cursor.js';
import { MAX_NESTING, tooDeeplyNested } from './limits.js';

/** The rules that contain one another. The others reach them through the parser, so imports form no cycle. */
export interface Grammar {
  expression(parser: Parser): Expression;
  value(parser: Parser): Expression;
  query(parser: Parser): Query;
}

/** The state that every rule of the grammar works on. */
export class Parser extends Cursor {
  private nesting = 0;

  constructor(
    text: string,
    tokens: readonly Token[],
    readonly options: ParseOptions,
    private readonly grammar: Grammar,
  ) {
    super(text, tokens);
  }

  expression(): Expression {
    return this.nested(this.grammar.expression);
  }

  expressions(): Expression[] {
    return this.list(() => this.expression());
  }

  /** An expression that stops before AND, OR and predicates such as IN. */
  value(): Expression {
    return this.nested(this.grammar.value);
  }

  query(): Query {
    return this.nested(this.grammar.query);
  }

  bracketedQuery(): Query {
    return this.bracketed(() => this.query());
  }

  /** Every rule that can reach itself goes through here, which keeps the stack bounded. */
  nested<T>(rule: (parser: Parser) => T): T {
    if (++this.nesting > MAX_NESTING) throw tooDeeplyNested(this.position);
    const result = rule(this);
    this.nesting--;
    return result;
  }
}
