/** Arrays of floats as vectors. Sums are kept as doubles, and a null element makes the result null. */

import { constant } from '../../plan/expressions.js';
import { arrayOf, type DataType, FLOAT } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import type { Value } from '../../types/value.js';
import { type BuiltIn, type ScalarFunction, scalar } from '../definition.js';
import { exactly, optional } from '../parameters.js';

type Vector = readonly number[];
type Given = readonly (number | null)[];

const VECTOR = exactly(arrayOf(FLOAT));
const BLOCK = 8;

function isComplete(vector: Given): vector is Vector {
  return !vector.includes(null);
}

/** Spark adds up whole blocks first and then the rest, which decides how the sum is rounded. */
function sum(terms: Vector): number {
  const add = (total: number, term: number): number => total + term;
  let total = 0;
  let at = 0;
  for (; at + BLOCK <= terms.length; at += BLOCK) total += terms.slice(at, at + BLOCK).reduce(add);
  return terms.slice(at).reduce(add, total);
}

function innerProduct(a: Vector, b: Vector): number {
  return sum(a.map((x, at) => x * (b[at] as number)));
}

function distance(a: Vector, b: Vector): number {
  return Math.sqrt(sum(a.map((x, at) => (x - (b[at] as number)) ** 2)));
}

function cosine(a: Vector, b: Vector): number | null {
  const lengths = Math.sqrt(innerProduct(a, a) * innerProduct(b, b));
  return lengths === 0 ? null : innerProduct(a, b) / lengths;
}

function norm(vector: Given, degree: number): number | null {
  if (![1, 2, Infinity].includes(degree)) {
    throw new SkepError('INVALID_VECTOR_NORM_DEGREE', `The degree of a norm is 1, 2 or infinity, and not ${degree}.`);
  }
  if (!isComplete(vector)) return null;
  if (degree === 2) return Math.sqrt(innerProduct(vector, vector));
  const sizes = vector.map(Math.abs);
  return degree === 1 ? sum(sizes) : sizes.reduce((a, b) => Math.max(a, b), 0);
}

function normalize(vector: Given, degree: number): Value {
  const length = norm(vector, degree);
  if (vector.length === 0) return vector;
  return length === null || length === 0 ? null : (vector as Vector).map((x) => x / length);
}

function ofTwoVectors(name: string, description: string, measure: (a: Vector, b: Vector) => Value): ScalarFunction {
  const evaluate = (a: Given, b: Given): Value => {
    if (a.length !== b.length) {
      const detail = `The vectors of \`${name}\` must be of one length, but have ${a.length} and ${b.length} elements.`;
      throw new SkepError('VECTOR_DIMENSION_MISMATCH', detail);
    }
    return isComplete(a) && isComplete(b) ? measure(a, b) : null;
  };
  const example = `${name}(array(1F, 0.5F), array(2F, 8F))`;
  return scalar({
    name,
    usage: `${name}(a, b)`,
    description,
    example,
    takes: [VECTOR, VECTOR],
    returns: FLOAT,
    evaluate,
  });
}

function byNorm(name: string, description: string, returns: DataType, evaluate: typeof normalize): ScalarFunction {
  const takes = [VECTOR, { ...optional(exactly(FLOAT)), default: constant(2, FLOAT, '2.0') }];
  const example = `${name}(array(6F, 8F), 1F)`;
  return scalar({ name, usage: `${name}(vector[, degree])`, description, example, takes, returns, evaluate });
}

export const VECTORS: readonly BuiltIn[] = [
  ofTwoVectors('vector_inner_product', 'The dot product of two arrays of floats.', innerProduct),
  ofTwoVectors('vector_l2_distance', 'The straight-line distance between two arrays of floats.', distance),
  ofTwoVectors('vector_cosine_similarity', 'The cosine of the angle between two arrays of floats.', cosine),
  byNorm(
    'vector_norm',
    'The length of an array of floats, in the norm of degree 1, 2 (the default) or infinity.',
    FLOAT,
    norm,
  ),
  byNorm(
    'vector_normalize',
    'The array of floats scaled to a norm of 1, or null if its norm is 0.',
    arrayOf(FLOAT),
    normalize,
  ),
];
