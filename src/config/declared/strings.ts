import { booleanSetting } from '../setting-types.js';

export const CONCAT_BINARY_AS_STRING = booleanSetting({
  key: 'spark.sql.function.concatBinaryAsString',
  defaultText: 'false',
  meaning: 'Whether `concat` and `||` give a string even when all their arguments are binaries.',
});

export const ELT_OUTPUT_AS_STRING = booleanSetting({
  key: 'spark.sql.function.eltOutputAsString',
  defaultText: 'false',
  meaning: 'Whether `elt` gives a string even when all its choices are binaries.',
});
