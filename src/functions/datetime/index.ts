import type { BuiltIn } from '../definition.js';
import { BUCKETS } from './buckets.js';
import { CLOCK } from './clock.js';
import { DAYS } from './days.js';
import { EPOCH } from './epoch.js';
import { EXTRACTION } from './extract.js';
import { FIELD_FUNCTIONS } from './fields.js';
import { FORMATTING } from './formatting.js';
import { DATETIME_MAKERS } from './make-datetime.js';
import { INTERVAL_MAKERS } from './make-interval.js';
import { PARSING } from './parsing.js';
import { TRUNCATION } from './truncation.js';
import { UNIT_FUNCTIONS } from './units.js';
import { ZONES } from './zones.js';

export const DATETIME: readonly BuiltIn[] = [
  ...CLOCK,
  ...FIELD_FUNCTIONS,
  ...EXTRACTION,
  ...DAYS,
  ...UNIT_FUNCTIONS,
  ...TRUNCATION,
  ...BUCKETS,
  ...FORMATTING,
  ...PARSING,
  ...EPOCH,
  ...ZONES,
  ...DATETIME_MAKERS,
  ...INTERVAL_MAKERS,
];
