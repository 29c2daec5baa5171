import { booleanSetting, textSetting } from '../setting-types.js';

export const CORRUPT_RECORD_COLUMN = textSetting({
  key: 'spark.sql.columnNameOfCorruptRecord',
  defaultText: '_corrupt_record',
  meaning: 'The column that receives the text of a malformed record of JSON or CSV.',
});

export const JSON_IGNORE_NULL_FIELDS = booleanSetting({
  key: 'spark.sql.jsonGenerator.ignoreNullFields',
  defaultText: 'true',
  meaning: 'Whether null fields are left out of the JSON that is written.',
});

export const PARTITION_TYPE_INFERENCE = booleanSetting({
  key: 'spark.sql.sources.partitionColumnTypeInference.enabled',
  defaultText: 'true',
  meaning: 'Whether partition columns that are found in folder names get a type from their values, or are strings.',
});
