import type { FileGroup } from '../../../plan/table-source.js';
import { unreadableFile } from '../../../storage/file-errors.js';
import { LONGEST_LINE_BYTES, NOT_UTF8, TOO_LONG } from '../../../storage/formats/text-decoding.js';
import { MIXED_LINE_ENDS } from '../../../storage/formats/text-file.js';
import { SkepError } from '../../../types/error.js';

const DAMAGED_PAGE =
  /^Invalid Error: (don't know what type|TProtocolException|Out of buffer|Page was not|Unsupported page encoding)/;
const PATHS_SHOWN = 3;

/** DuckDB does not say in which Parquet file it met a damaged page, so this names those that the statement reads. */
export function damagedPageError(message: string, groups: readonly FileGroup[]): SkepError | undefined {
  const paths = groups.flatMap((group) => (group.kind === 'parquet' ? group.files.map((file) => file.path) : []));
  if (paths.length === 0 || !DAMAGED_PAGE.test(message)) return undefined;
  const others = paths.length > PATHS_SHOWN ? [`one of ${paths.length - PATHS_SHOWN} others`] : [];
  return unreadableFile([...paths.slice(0, PATHS_SHOWN), ...others].join(' or '), 'one of its pages is damaged');
}

/** What one of DuckDB's errors says about a table's file, if it is about one. */
export function fileReadError(message: string): SkepError | undefined {
  const missing =
    /^IO Error: (?:No files found that match the pattern|Cannot open file) "(.*)"(: No such file|$)/m.exec(message);
  if (missing) {
    return new SkepError('FAILED_READ_FILE.FILE_NOT_EXIST', `The file ${missing[1]} was deleted while the query ran.`);
  }
  const [, parquetPath, cause] = /^Invalid Input Error: Failed to read file "(.*?)": ([^.\n]*)/.exec(message) ?? [];
  if (parquetPath && cause) return unreadableFile(parquetPath, cause);
  if (message.includes('The Parallel CSV Reader')) {
    return new SkepError('LIMIT_EXCEEDED', `A text file has a line longer than ${LONGEST_LINE_BYTES >> 20} MB.`);
  }
  const path = /^ {2}file = (.*)$/m.exec(message)?.[1];
  const problem = textProblem(message);
  return path && problem ? unreadableFile(path, problem) : undefined;
}

function textProblem(message: string): string | undefined {
  const line = `line ${/CSV Error on Line: (\d+)/.exec(message)?.[1]}`;
  if (message.includes('Invalid unicode')) return `${line} ${NOT_UTF8}`;
  if (message.includes('Maximum line size')) return `${line} ${TOO_LONG}`;
  return message.includes('state machine reached an invalid state') ? MIXED_LINE_ENDS : undefined;
}
