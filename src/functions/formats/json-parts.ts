/** The functions that take a part out of JSON text, with no schema. Each gives null for malformed text. */

import type { Expression } from '../../plan/expression.js';
import { scriptCall } from '../../plan/expressions.js';
import { arrayOf, INT, STRING, structOf } from '../../types/data-type.js';
import { type Json, parseJson } from '../../types/json/syntax.js';
import { unquotedJson } from '../../types/json/text.js';
import type { Value } from '../../types/value.js';
import { type BuiltIn, type Call, type Generated, generator, scalar } from '../definition.js';
import { rowsOfStructs } from '../generators/rows.js';
import { mismatch } from '../mismatch.js';
import { ANY, ONLY_TEXT, preferConstant } from '../parameters.js';
import { remembering } from '../remembering.js';
import { constantText } from '../strings/text.js';
import { parseJsonPath, type Step, textAtPath } from './json-path.js';
import { withPathForm } from './json-path-form.js';

const HIVE_DIALECT = { singleQuotes: true, controlCharacters: true };
const LONE_SURROGATE = /\p{Surrogate}/u;

function parse(text: string | null): Json | undefined {
  const json = parseJson(text ?? '', HIVE_DIALECT);
  return typeof json === 'string' ? undefined : json;
}

function extract(text: string, steps: readonly Step[] | undefined): string | null {
  const json = parse(text);
  const found = json && steps ? textAtPath(json, steps) : null;
  return found === null || LONE_SURROGATE.test(found) ? null : found;
}

function getJsonObject({ name }: Call, json: Expression, path: Expression): Expression {
  const source = constantText(path);
  const steps = source === undefined ? undefined : parseJsonPath(source);
  if (steps)
    return withPathForm(
      scriptCall(`${name} ${source}`, STRING, [json], (text: string) => extract(text, steps)),
      steps,
    );
  const stepsOf = remembering(parseJsonPath);
  return scriptCall(name, STRING, [json, path], (text: string, given: string) => extract(text, stepsOf(given)));
}

function jsonTuple({ name, args }: Call): Generated {
  if (args.some(({ type }) => type.kind !== 'string'))
    throw mismatch('NON_STRING_TYPE', name, 'each argument must be a string');
  const row = structOf(args.slice(1).map((_, index) => ({ name: `c${index}`, type: STRING })));
  const evaluate = (text: string | null, ...keys: (string | null)[]): Value => {
    const json = parse(text);
    const members = json?.kind === 'object' ? json.members : [];
    const found = keys.map((key) => members.findLast(([member, { kind }]) => member === key && kind !== 'null'));
    return [found.map((member) => (member ? unquotedJson(member[1]) : null))];
  };
  return rowsOfStructs(scriptCall(name, arrayOf(row), args, evaluate, { takesNulls: true }));
}

export const JSON_PARTS: readonly BuiltIn[] = [
  scalar({
    name: 'get_json_object',
    usage: 'get_json_object(json, path)',
    description:
      "The text of what the path leads to, or null. A path is `$` followed by steps: `.name`, `['name']`, `[0]` or `[*]`.",
    example: `get_json_object('{"hive": {"frames": [8, 10]}}', '$.hive.frames[1]')`,
    takes: [ONLY_TEXT, preferConstant(ONLY_TEXT)],
    resolve: getJsonObject,
  }),
  generator({
    name: 'json_tuple',
    usage: 'json_tuple(json, key, ...)',
    description: 'One row with the text of each named member of a JSON object, in columns c0, c1 and so on.',
    example: `json_tuple('{"queen": "Ada", "age": 2}', 'age', 'queen')`,
    takes: [ANY, ANY],
    rest: [ANY],
    resolve: jsonTuple,
  }),
  scalar({
    name: 'json_array_length',
    usage: 'json_array_length(json)',
    description: 'The number of elements of a JSON array, or null if the text is not one.',
    example: "json_array_length('[7, [8, 9]]')",
    takes: [ONLY_TEXT],
    returns: INT,
    evaluate(text: string): Value {
      const json = parse(text);
      return json?.kind === 'array' ? json.items.length : null;
    },
  }),
  scalar({
    name: 'json_object_keys',
    usage: 'json_object_keys(json)',
    description: 'The names of the members of a JSON object, or null if the text is not one.',
    example: `json_object_keys('{"wax": 1, "honey": {"jars": 2}}')`,
    takes: [ONLY_TEXT],
    returns: arrayOf(STRING),
    evaluate(text: string): Value {
      const json = parse(text);
      return json?.kind === 'object' ? json.members.map(([name]) => name) : null;
    },
  }),
];
