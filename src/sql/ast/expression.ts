import type { DataType } from '../../types/data-type.js';
import type { Position } from '../../types/error.js';
import type { Value } from '../../types/value.js';
import type { Query } from './query.js';

export interface Located {
  /** Where the node starts. Trees that a program builds have no positions. */
  readonly at?: Position;
}

/** A number (with its minus sign), string, binary, boolean, NULL or interval. */
export interface Literal extends Located {
  readonly kind: 'literal';
  readonly type: DataType;
  readonly value: Value;
}

/** `DATE '…'` and its kin. The planner reads the text, because its meaning depends on the session's time zone. */
export interface DatetimeLiteral extends Located {
  readonly kind: 'datetimeLiteral';
  readonly keyword: 'date' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz';
  readonly text: string;
}

/** `a.b.c`: a column with its qualifiers and struct fields, or a function such as `current_date` without brackets. */
export interface Name extends Located {
  readonly kind: 'name';
  readonly parts: readonly string[];
}

export interface Star extends Located {
  readonly kind: 'star';
  readonly qualifier: readonly string[];
  readonly except: readonly Name[];
}

/** `.name` after anything but a name. */
export interface FieldAccess extends Located {
  readonly kind: 'field';
  readonly base: Expression;
  readonly name: string;
}

export interface Subscript extends Located {
  readonly kind: 'subscript';
  readonly base: Expression;
  readonly index: Expression;
}

export interface Unary extends Located {
  readonly kind: 'unary';
  readonly operator: '+' | '-' | '~' | 'not';
  readonly operand: Expression;
}

/** `==` is parsed as `=`, and `<>` as `!=`. */
export type ComparisonOperator = '=' | '!=' | '<=>' | '<' | '<=' | '>' | '>=';
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | 'div' | '&' | '|' | '^' | '<<' | '>>' | '>>>';

/** `IS [NOT] DISTINCT FROM` is parsed as `<=>`, under a NOT where needed. */
export interface Binary extends Located {
  readonly kind: 'binary';
  readonly operator: ComparisonOperator | ArithmeticOperator | '||';
  readonly left: Expression;
  readonly right: Expression;
}

/** A whole run of ANDs or ORs is one node, so that a long run does not make a deep tree. */
export interface Logical extends Located {
  readonly kind: 'logical';
  readonly operator: 'and' | 'or';
  readonly operands: readonly Expression[];
}

export interface Is extends Located {
  readonly kind: 'is';
  readonly operand: Expression;
  readonly negated: boolean;
  readonly test: 'null' | 'true' | 'false' | 'unknown';
}

/** Here and in IN and LIKE, the NOT form is parsed as a `Unary` around the plain one. */
export interface Between extends Located {
  readonly kind: 'between';
  readonly operand: Expression;
  readonly low: Expression;
  readonly high: Expression;
}

export interface InList extends Located {
  readonly kind: 'inList';
  readonly operand: Expression;
  readonly list: readonly Expression[];
}

export interface InQuery extends Located {
  readonly kind: 'inQuery';
  readonly operand: Expression;
  readonly query: Query;
}

/** REGEXP is parsed as RLIKE. */
export interface Like extends Located {
  readonly kind: 'like';
  readonly operator: 'like' | 'ilike' | 'rlike';
  readonly operand: Expression;
  readonly pattern: Expression;
  readonly escape?: string;
}

/** `x [NOT] LIKE ANY (…)`, where NOT applies to each pattern. SOME is parsed as ANY. */
export interface QuantifiedLike extends Located {
  readonly kind: 'quantifiedLike';
  readonly operator: 'like' | 'ilike';
  readonly quantifier: 'any' | 'all';
  readonly negated: boolean;
  readonly operand: Expression;
  readonly patterns: readonly Expression[];
}

export interface Subquery extends Located {
  readonly kind: 'exists' | 'scalarQuery';
  readonly query: Query;
}

export interface Case extends Located {
  readonly kind: 'case';
  readonly operand?: Expression;
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
  readonly otherwise?: Expression;
}

/** CAST, TRY_CAST and `::`. */
export interface Cast extends Located {
  readonly kind: 'cast';
  readonly operand: Expression;
  readonly type: DataType;
  readonly lenient: boolean;
}

/**
 * A function call. Calls with a syntax of their own are parsed as plain ones:
 * `EXTRACT(u FROM x)` as `extract('u', x)`, `SUBSTRING(s FROM p FOR n)` as `substring(s, p, n)`,
 * `POSITION(a IN b)` as `locate(a, b)`, `OVERLAY(s PLACING r FROM p FOR n)` as `overlay(s, r, p, n)`,
 * `TRIM([BOTH|LEADING|TRAILING] c FROM s)` as `trim(c, s)`, `ltrim(c, s)` or `rtrim(c, s)`, and the three-argument
 * `TIMESTAMPADD(u, n, t)` and `TIMESTAMPDIFF(u, a, b)`, under any of their names, with the unit as a string.
 */
export interface Call extends Located {
  readonly kind: 'call';
  readonly name: readonly string[];
  readonly args: readonly Argument[];
  readonly distinct?: boolean;
  readonly withinGroup?: readonly SortItem[];
  readonly filter?: Expression;
  readonly nulls?: 'ignore' | 'respect';
  readonly over?: WindowSpec | WindowName;
}

/** `x`, `x AS alias` (which names a field in `struct`) or `parameter => x`. */
export interface Argument extends Aliased {
  readonly parameter?: string;
}

export interface Aliased {
  readonly expression: Expression;
  readonly alias?: string;
}

export interface Lambda extends Located {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: Expression;
}

/** `(a, b AS c)`: two or more values in brackets. */
export interface Row extends Located {
  readonly kind: 'row';
  readonly items: readonly Aliased[];
}

export interface SortItem {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nulls?: 'first' | 'last';
}

export interface WindowName extends Located {
  readonly kind: 'windowName';
  readonly name: string;
}

export interface WindowSpec extends Located {
  readonly kind: 'windowSpec';
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortItem[];
  /** A frame written with one bound ends at the current row. */
  readonly frame?: { readonly unit: 'rows' | 'range'; readonly start: FrameBound; readonly end: FrameBound };
}

export type FrameBound =
  | { readonly kind: 'unboundedPreceding' | 'currentRow' | 'unboundedFollowing' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Expression };

export type Expression =
  | Literal
  | DatetimeLiteral
  | Name
  | Star
  | FieldAccess
  | Subscript
  | Unary
  | Binary
  | Logical
  | Is
  | Between
  | InList
  | InQuery
  | Like
  | QuantifiedLike
  | Subquery
  | Case
  | Cast
  | Call
  | Lambda
  | Row;
