import type { BuiltIn } from '../definition.js';
import { BITMAPS } from './bitmaps.js';
import { COLLECTING } from './collections.js';
import { COUNTS } from './counts.js';
import { EXTREMES } from './extremes.js';
import { HISTOGRAM } from './histogram.js';
import { LISTAGG } from './listagg.js';
import { LOGIC } from './logic.js';
import { MODE } from './mode.js';
import { MOMENTS } from './moments.js';
import { PERCENTILES } from './percentiles.js';
import { PICKS } from './picks.js';
import { REGRESSION } from './regression.js';
import { TOTALS } from './totals.js';
import { VECTORS } from './vectors.js';

export const AGGREGATES: readonly BuiltIn[] = [
  ...COUNTS,
  ...TOTALS,
  ...EXTREMES,
  ...PICKS,
  ...LOGIC,
  ...COLLECTING,
  LISTAGG,
  MODE,
  ...MOMENTS,
  ...REGRESSION,
  ...PERCENTILES,
  HISTOGRAM,
  ...BITMAPS,
  ...VECTORS,
];
