/** Spark's datetime patterns. Compile one once, and use it for many values. An invalid pattern throws at once. */
export { datetimeFormatter } from './formatter.js';
export { datetimeParser, type ParsedDatetime } from './parser.js';
