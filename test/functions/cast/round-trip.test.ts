import { expect, test } from 'vitest';
import { valueCaster } from '../../../src/functions/cast/cast.js';
import * as types from '../../../src/types/data-type.js';
import { timeZoneOf } from '../../../src/types/time/zone.js';
import { typeName } from '../../../src/types/type-name.js';
import { awkwardValues } from './awkward-values.js';

const NUMBERS = [types.TINYINT, types.BIGINT, types.FLOAT, types.DOUBLE, types.decimal(38, 0), types.decimal(20, 18)];
const TYPES = [types.BOOLEAN, ...NUMBERS, types.DATE, types.TIMESTAMP, types.TIMESTAMP_NTZ];
const options = { mode: 'legacy', timeZone: timeZoneOf('-09:30') } as const;

test.each(TYPES.map((type) => [typeName(type), type] as const))(
  'a %s survives a cast to string and back',
  (_name, type) => {
    const values = awkwardValues(type, 500);
    const texts = values.map(valueCaster(type, types.STRING, options));
    expect(texts.map(valueCaster(types.STRING, type, options))).toEqual(values);
  },
);
