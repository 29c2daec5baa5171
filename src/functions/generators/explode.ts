import type { Expression } from '../../plan/expression.js';
import { VOID } from '../../types/data-type.js';
import { entriesOf } from '../collections/entries.js';
import { mapEach } from '../collections/iteration.js';
import { ARRAY, MAP } from '../collections/members.js';
import { type BuiltIn, type Generated, type GeneratorFunction, generator } from '../definition.js';
import { fieldAt } from '../operators/access.js';
import { makeStruct } from '../operators/struct.js';
import { exactly, family, named, oneOf } from '../parameters.js';
import { rowsOfStructs } from './rows.js';

const COLLECTION = named('collection', oneOf(ARRAY, MAP));
const STRUCTS = family('an array of structs', (type) => type.kind === 'array' && type.element.kind === 'struct', VOID);

function explode(collection: Expression): Generated {
  if (collection.type.kind === 'map') return rowsOfStructs(entriesOf(collection));
  return { array: collection, columns: (element) => [{ name: 'col', expression: element }] };
}

function withPositions({ array, columns }: Generated): Generated {
  return {
    array: mapEach(array, (element, index) => makeStruct([index, element])),
    columns: (row) => [{ name: 'pos', expression: fieldAt(row, 0) }, ...columns(fieldAt(row, 1))],
  };
}

function withOuterForm(entry: Omit<GeneratorFunction, 'kind'>): GeneratorFunction[] {
  const name = `${entry.name}_outer`;
  const outer = generator({
    name,
    usage: entry.usage.replace(entry.name, name),
    description: `As ${entry.name}, but an empty or null argument gives one row of nulls.`,
    example: entry.example.replace(entry.name, name),
    takes: entry.takes,
    resolve: (call, ...args) => ({ ...entry.resolve(call, ...args), outer: true }),
  });
  return [generator(entry), outer];
}

export const EXPLODES: readonly BuiltIn[] = [
  ...withOuterForm({
    name: 'explode',
    usage: 'explode(collection)',
    description: 'A row for each element of an array, in the column col, or for each key and value of a map.',
    example: "explode(array('wax', 'honey'))",
    takes: [COLLECTION],
    resolve: (_call, collection) => explode(collection),
  }),
  ...withOuterForm({
    name: 'posexplode',
    usage: 'posexplode(collection)',
    description: 'The rows of explode, each with its position from 0 in the column pos.',
    example: "posexplode(array('wax', 'honey'))",
    takes: [COLLECTION],
    resolve: (_call, collection) => withPositions(explode(collection)),
  }),
  ...withOuterForm({
    name: 'inline',
    usage: 'inline(input)',
    description: 'A row for each struct of an array, with a column for each field.',
    example: "inline(array(struct('wax', 3), struct('honey', 12)))",
    takes: [named('input', exactly(STRUCTS))],
    resolve: (_call, array) => rowsOfStructs(array),
  }),
];
