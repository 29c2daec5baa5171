import { sameName } from '../functions/common-type.js';
import type { Expression } from '../plan/expression.js';
import { reference } from '../plan/expressions.js';
import type { Binding } from '../plan/plan.js';
import { bind } from '../plan/plans.js';
import type * as Ast from '../sql/ast/expression.js';
import type { SelectItem } from '../sql/ast/query.js';
import { located, type Position, SkepError } from '../types/error.js';
import { quoteName } from '../types/type-name.js';
import { defaultValue } from './default-keyword.js';
import { type Generation, isGenerator, resolveGenerator } from './generator.js';
import { checkLimit, LIMITS } from './limits.js';
import { type Match, type Output, outputOf } from './namespace.js';
import type { Scope } from './scope.js';
import { type ListedValue, resolveListItem } from './star.js';

/** A column of a SELECT's result. */
export interface Item extends Binding {
  readonly output: Output;
  readonly at: Position | undefined;
}

interface Alias {
  readonly item: Item;
  readonly label: string;
}

/** The items of one SELECT. Each can use the aliases of those before it. */
export class SelectList {
  readonly items: Item[] = [];
  readonly generations: Generation[] = [];
  /** By their names in lower case. */
  private readonly aliases = new Map<string, Alias[]>();

  async add(written: SelectItem, scope: Scope): Promise<void> {
    const { expression, alias, aliases } = written;
    const withAliases: Scope = {
      ...scope,
      findAlias: (parts) => this.findAlias(parts, scope) ?? scope.findAlias?.(parts),
    };
    if (expression.kind === 'call' && (await isGenerator(expression, scope.environment))) {
      const names = aliases ?? (alias === undefined ? undefined : [alias]);
      this.addGeneration(
        await located(expression.at, () => resolveGenerator(expression, withAliases, { names })),
        expression,
      );
      return;
    }
    if (aliases) {
      throw new SkepError(
        'MULTI_ALIAS_WITHOUT_GENERATOR',
        'Only a generator can have a list of aliases.',
        expression.at,
      );
    }
    const preset = scope.defaults && (await this.presetFor(written, scope));
    const values = preset
      ? [{ expression: preset, name: alias ?? 'DEFAULT' }]
      : await resolveListItem(written, withAliases);
    for (const value of values) this.addValue(value, written);
    checkLimit(this.items.length, LIMITS.columns);
  }

  findAlias([name, ...fields]: readonly string[], scope: Scope): Match | undefined {
    const [alias, other] = (this.aliases.get((name as string).toLowerCase()) ?? []).filter(({ item }) =>
      sameName(item.column.name, name as string, scope.environment.functions),
    );
    if (other)
      throw new SkepError(
        'AMBIGUOUS_LATERAL_COLUMN_ALIAS',
        `More than one item is called ${quoteName(name as string)}.`,
      );
    return alias && { expression: reference(alias.item.column, alias.label), fields };
  }

  /** An alias called `default` hides the keyword. A generator takes one place, however many columns it gives. */
  private async presetFor(written: SelectItem, scope: Scope): Promise<Expression | undefined> {
    if (this.aliases.has('default')) return undefined;
    const extraColumns = this.generations.reduce((sum, { bindings }) => sum + bindings.length - 1, 0);
    return defaultValue(written, this.items.length - extraColumns, scope);
  }

  private addValue({ expression, name, output: source }: ListedValue, written: SelectItem): void {
    const binding = bind(name ?? castColumnName(written.expression, expression.label) ?? expression.label, expression);
    const { column } = binding;
    // A column that is selected as it is can still be reached by its table's name.
    const output = source ? { column, qualifier: source.qualifier, origin: source.origin } : outputOf(column);
    const item = { ...binding, output, at: written.expression.at };
    this.items.push(item);
    // A field that is selected by its name has that name as its alias.
    const isField = written.expression.kind === 'name' && written.expression.parts.length > 1 && !source;
    if (written.alias !== undefined || isField) this.addAlias({ item, label: `lateralAliasReference(${column.name})` });
  }

  private addAlias(alias: Alias): void {
    const key = alias.item.column.name.toLowerCase();
    const namesakes = this.aliases.get(key);
    if (namesakes) namesakes.push(alias);
    else this.aliases.set(key, [alias]);
  }

  private addGeneration(generation: Generation, { at }: Ast.Expression): void {
    this.generations.push(generation);
    for (const binding of generation.bindings) {
      const item = { ...binding, output: outputOf(binding.column), at };
      this.items.push(item);
      this.addAlias({ item, label: binding.column.name });
    }
  }
}

/** The cast of a plain column keeps the column's name. The label tells a column from a field or a function. */
function castColumnName(written: Ast.Expression, label: string): string | undefined {
  const name = written.kind === 'cast' && written.operand.kind === 'name' ? written.operand.parts.at(-1) : undefined;
  return label.includes(`CAST(${name} AS `) ? name : undefined;
}
