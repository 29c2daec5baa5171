import type { Expression } from '../../../plan/expression.js';
import { scriptCall } from '../../../plan/expressions.js';
import type { DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import type { Call } from '../../definition.js';
import { remembering } from '../../remembering.js';
import { withFastForm } from '../fallback.js';
import { constantText } from '../text.js';
import { Matcher } from './matcher.js';
import { parsePattern } from './parse-pattern.js';
import { withinTimeLimit } from './time-limit.js';
import { toRe2 } from './to-re2.js';
import type { Pattern } from './tree.js';

export interface RegexOperation {
  readonly returns: DataType;
  /** Gets the call's further arguments after the text. */
  evaluate(matcher: Matcher, text: string, ...rest: never[]): Value;
  /** The DuckDB form for a constant pattern, if it has an exact one. `re2` is the pattern's SQL. */
  form(re2: string, pattern: Pattern): ((text: string) => string) | undefined;
}

/** A call whose first two arguments are a text and a Java pattern. It runs in RE2 if it can, and else in JavaScript. */
export function regexCall({ name, args }: Pick<Call, 'name' | 'args'>, operation: RegexOperation): Expression {
  const patternOf = remembering(parsePattern);
  const matcherOf = remembering((source) => new Matcher(patternOf(source)));
  const evaluate = (text: string, source: string, ...rest: never[]): Value =>
    operation.evaluate(matcherOf(source), text, ...rest);
  const script = { ...scriptCall(name, operation.returns, args, evaluate), aroundChunk: withinTimeLimit };
  const source = constantText(args[1]);
  if (source === undefined) return script;
  const re2 = withinTimeLimit(() => toRe2(patternOf(source)));
  const sql = re2 && operation.form(re2.sql, patternOf(source));
  return sql ? withFastForm(script, { sql, unless: re2.unless }) : script;
}
