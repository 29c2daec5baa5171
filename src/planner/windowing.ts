import type { Expression } from '../plan/expression.js';
import { newColumn, reference } from '../plan/expressions.js';
import type { Measure, WindowBinding, WindowSpec } from '../plan/plan.js';
import type * as Ast from '../sql/ast/expression.js';
import type { NamedWindow } from '../sql/ast/query.js';
import { SkepError } from '../types/error.js';
import { quoteName } from '../types/type-name.js';

/** The windows of one SELECT: those that it names, and the measures that its expressions ask for. */
export class Windowing {
  readonly measures: WindowBinding[] = [];

  constructor(private readonly named: readonly NamedWindow[] = []) {}

  add(measure: Measure, window: WindowSpec): Expression {
    const column = newColumn(measure.name, measure.type);
    this.measures.push({ column, measure, window });
    return reference(column);
  }

  definitionOf(window: Ast.WindowSpec | Ast.WindowName, candidates = this.named): Ast.WindowSpec {
    if (window.kind === 'windowSpec') return window;
    const found = candidates.find(({ name }) => name.toLowerCase() === window.name.toLowerCase());
    if (!found)
      throw new SkepError(
        'MISSING_WINDOW_SPECIFICATION',
        `No WINDOW clause defines ${quoteName(window.name)}.`,
        window.at,
      );
    return this.definitionOf(
      found.window,
      candidates.filter((candidate) => candidate !== found),
    );
  }
}
