/** CAST and TRY_CAST as typed expressions. */

import { workerFile } from '../../config/home.js';
import type { Constant, Expression, Form, PortableScript } from '../../plan/expression.js';
import { constant, labelled, lambdaOf, scriptCall, sqlCall } from '../../plan/expressions.js';
import type { NullRule } from '../../plan/nullability.js';
import {
  type ArrayType,
  type DataType,
  isDatetime,
  isNested,
  isNumeric,
  TIMESTAMP_NTZ,
  withoutLengths,
} from '../../types/data-type.js';
import { unlessRefused } from '../../types/error.js';
import { parseSpecialDatetime } from '../../types/text/parse-datetime.js';
import { sameType } from '../../types/type-name.js';
import type { Value } from '../../types/value.js';
import { shared } from '../sharing.js';
import { bareCast, type CastForm } from './cast-form.js';
import type { CastOptions, Conversion } from './conversion.js';
import { datetimeForm } from './datetime-forms.js';
import { castNulls } from './nulls.js';
import { isBareNumberCast, numberForm } from './number-forms.js';
import { canCast, castMismatch, memberPairs } from './rules.js';
import { fromStringForm, PLAIN_WALL_CLOCK, toStringForm } from './string-forms.js';
import { valueCaster } from './value-caster.js';
import { fromWallClock, toWallClock } from './wall-clock.js';

export type { CastMode, CastOptions } from './conversion.js';
export { canCast, canStore, canUpCast } from './rules.js';
export { type ValueCaster, valueCaster } from './value-caster.js';

/** The result keeps the operand's label, as an implicit cast does. A CHAR or VARCHAR target acts as STRING. */
export function cast(operand: Expression, type: DataType, { mode, timeZone }: CastOptions): Expression {
  const [from, to] = [withoutLengths(operand.type), withoutLengths(type)];
  if (!canCast(from, to, mode)) throw castMismatch(operand.label, from, to, mode);
  const converted = labelled(convert(operand, { from, to, mode, timeZone }), operand.label);
  const rule: NullRule = (nulls) => castNulls(nulls, from, to, mode);
  return { ...converted, nulls: { inputs: [operand], rule, isCast: true } };
}

function convert(operand: Expression, conversion: Conversion): Expression {
  const { from, to, timeZone } = conversion;
  if (sameType(from, to)) return { ...operand, type: to };
  const folded = operand.kind === 'constant' ? fold(operand, conversion) : undefined;
  if (folded !== undefined) return constant(folded, to);
  // Such a cast is the same in every mode and zone.
  if (isBareCast(from, to)) return sqlCall('cast', to, [operand], bareCast(to).sql);
  if (from.kind === 'array' && to.kind === 'array') return convertElements(operand, from, { ...conversion, to });
  if (from.kind === 'timestamp' && (to.kind === 'string' || isDatetime(to))) {
    return convert(toWallClock(operand, timeZone), { ...conversion, from: TIMESTAMP_NTZ });
  }
  if (from.kind === 'string' && to.kind === 'timestamp') return readTimestamp(operand, conversion);
  return applyForm(operand, castForm(conversion), conversion);
}

/** Undefined if the cast fails, since it must then fail only if a row reaches it. */
function fold({ value }: Constant, conversion: Conversion): Value | undefined {
  const { from, to, timeZone } = conversion;
  if (typeof value === 'string' && (to.kind === 'date' || to.kind === 'timestamp' || to.kind === 'timestamp_ntz')) {
    const special = parseSpecialDatetime(value, to.kind, timeZone);
    if (special !== null) return special;
  }
  return unlessRefused(() => valueCaster(from, to, conversion)(value));
}

function isBareCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  // Keys that become equal must be noticed.
  if (from.kind === 'map' && to.kind === 'map' && from.key.kind !== 'void' && !sameType(from.key, to.key)) return false;
  if (isNested(from)) return memberPairs(from, to)?.every(([source, target]) => isBareCast(source, target)) ?? false;
  return isNumeric(from) && isNumeric(to) && isBareNumberCast(from, to);
}

function castForm(conversion: Conversion): CastForm | undefined {
  const { from, to } = conversion;
  if (to.kind === 'string') return toStringForm(conversion);
  if (from.kind === 'string') return fromStringForm(conversion);
  const amongNumbers = [from, to].every((type) => isNumeric(type) || type.kind === 'boolean');
  return amongNumbers ? numberForm(conversion) : datetimeForm(conversion);
}

function convertElements(array: Expression, from: ArrayType, conversion: Conversion<ArrayType>): Expression {
  const ofElement = { ...conversion, from: from.element, to: conversion.to.element };
  const lambda = lambdaOf([from.element], (element) => convert(element, ofElement));
  return sqlCall(
    callName(conversion),
    conversion.to,
    [array, lambda],
    (list, each) => `list_transform(${list}, ${each})`,
  );
}

function readTimestamp(text: Expression, conversion: Conversion): Expression {
  return withFallback(text, conversion, (value) => {
    const wallClock = sqlCall('cast:plain', TIMESTAMP_NTZ, [value], PLAIN_WALL_CLOCK.sql);
    return fromWallClock(wallClock, conversion.timeZone);
  });
}

function applyForm(operand: Expression, form: CastForm | undefined, conversion: Conversion): Expression {
  const name = callName(conversion);
  if (!form) return inScript(operand, conversion);
  if (!form.partial) return sqlCall(name, conversion.to, [operand], form.sql);
  return withFallback(operand, conversion, (value) => sqlCall(`${name}:plain`, conversion.to, [value], form.sql));
}

/** JavaScript converts the values, other than nulls, for which `plain` gives null. */
function withFallback(
  operand: Expression,
  conversion: Conversion,
  plain: (value: Expression) => Expression,
): Expression {
  const form: Form = (value, fast, exact) => `CASE WHEN ${value} IS NOT NULL THEN coalesce(${fast}, ${exact}) END`;
  return shared(operand, (value) =>
    sqlCall(callName(conversion), conversion.to, [value, plain(value), inScript(value, conversion)], form, {
      lazy: true,
    }),
  );
}

function inScript(operand: Expression, conversion: Conversion): Expression {
  const { from, to, mode, timeZone } = conversion;
  const rebuilt = (): PortableScript => ({
    module: workerFile('rebuilt-scripts').href,
    export: 'scriptOfCast',
    options: { from, to, mode, timeZone: timeZone.id },
  });
  return { ...scriptCall(`${callName(conversion)}:script`, to, [operand], valueCaster(from, to, conversion)), rebuilt };
}

function callName({ mode, timeZone }: Conversion): string {
  return `cast:${mode}:${timeZone.id}`;
}
