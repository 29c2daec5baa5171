/** Reads a type in the JSON form that Spark's `schema.json()` prints. */
import { parseDataType } from '../../sql/parse.js';
import { arrayOf, type DataType, type Field, mapOf, structOf } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { type Json, parseJson } from '../../types/json/syntax.js';

export function typeFromJson(text: string): DataType {
  const json = parseJson(text, {});
  if (typeof json === 'string') throw invalid(text);
  return typeOf(json);
}

function typeOf(json: Json): DataType {
  if (json.kind === 'string') return parseDataType(json.text);
  const kind = member(json, 'type');
  switch (kind.kind === 'string' && kind.text) {
    case 'array':
      return arrayOf(typeOf(member(json, 'elementType')));
    case 'map':
      return mapOf(typeOf(member(json, 'keyType')), typeOf(member(json, 'valueType')));
    case 'struct': {
      const fields = member(json, 'fields');
      if (fields.kind !== 'array') throw invalid(json.source);
      return structOf(fields.items.map(fieldOf));
    }
    default:
      throw invalid(json.source);
  }
}

function fieldOf(json: Json): Field {
  const name = member(json, 'name');
  if (name.kind !== 'string') throw invalid(json.source);
  return { name: name.text, type: typeOf(member(json, 'type')) };
}

function member(json: Json, wanted: string): Json {
  const found = json.kind === 'object' && json.members.find(([name]) => name === wanted);
  if (!found) throw invalid(json.source);
  return found[1];
}

function invalid(text: string): SkepError {
  return new SkepError('PARSE_SYNTAX_ERROR', `This part of the schema does not describe a type: ${text}.`);
}
