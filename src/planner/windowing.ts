import type { Expression } from '../plan/expression.js';
import { newColumn, reference } from '../plan/expressions.js';
import type { Measure, WindowBinding, WindowSpec } from '../plan/plan.js';
import { freeReferences, measureInputs, windowInputs } from '../plan/traversal.js';
import type * as Ast from '../sql/ast/expression.js';
import type { NamedWindow } from '../sql/ast/query.js';
import { SkepError } from '../types/error.js';
import { quoteName } from '../types/type-name.js';

/** The windows of one SELECT: those that it names, and the measures that its expressions ask for. */
export class Windowing {
  /** A measure that reads the result of another is in a later layer. */
  readonly layers: WindowBinding[][] = [];
  private readonly layerOf = new Map<number, number>();

  constructor(private readonly named: readonly NamedWindow[] = []) {}

  add(measure: Measure, window: WindowSpec): Expression {
    const column = newColumn(measure.name, measure.type);
    const inputs = [...measureInputs(measure), ...windowInputs(window)].flatMap(freeReferences);
    const layer = inputs.reduce((latest, { id }) => Math.max(latest, this.layerOf.get(id) ?? -1), -1) + 1;
    this.layerOf.set(column.id, layer);
    this.layers[layer] ??= [];
    this.layers[layer].push({ column, measure, window });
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
