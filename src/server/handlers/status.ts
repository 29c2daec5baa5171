import { log } from '../../log/log.js';
import { type TStatus, TStatusCode } from '../../thrift/generated/TCLIService.js';
import { asSkepError, type SkepError } from '../../types/error.js';

/** Never SUCCESS_WITH_INFO, which PyHive takes for a failure. */
const SUCCESS: TStatus = { statusCode: TStatusCode.SUCCESS_STATUS };

type Failure = Required<Pick<TStatus, 'sqlState' | 'errorCode' | 'errorMessage'>>;

/** Runs a handler's body and adds the status. `required` holds the fields that the reply must have even on failure. */
export async function withStatus<Reply extends object | undefined, Fallback extends object = object>(
  body: () => Reply | Promise<Reply>,
  required = {} as Fallback,
): Promise<{ status: TStatus } & (NonNullable<Reply> | Fallback)> {
  try {
    return { status: SUCCESS, ...((await body()) as NonNullable<Reply>) };
  } catch (thrown) {
    return { ...required, status: errorStatus(asSkepError(thrown)) };
  }
}

export function failureOf(error: SkepError): Failure {
  // A fault in Skep itself: its stack belongs in the server's log, not in the client's hands.
  if (error.errorClass === 'INTERNAL_ERROR') log.error('request.failed', framesOf(error.cause ?? error));
  const prefix = error.errorClass === 'INVALID_HANDLE' ? '' : 'Error running query: ';
  return { sqlState: error.sqlState, errorCode: 0, errorMessage: prefix + error.message };
}

/** Without the message, which may quote a secret of the statement's. The monitor logs that with the secrets masked. */
function framesOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return typeof thrown;
  return [thrown.name, ...(thrown.stack?.match(/^ {4}at .*/gm) ?? [])].join('\n');
}

export function errorStatus(error: SkepError): TStatus {
  return { statusCode: TStatusCode.ERROR_STATUS, ...failureOf(error), infoMessages: hiveWording(error) };
}

/** PyHive's SQLAlchemy dialect knows a missing table only by Hive's words. JDBC fails on an empty list here. */
function hiveWording({ errorClass, detail }: SkepError): string[] | undefined {
  const name = errorClass === 'TABLE_OR_VIEW_NOT_FOUND' && /`[^`]*`(?:\.`[^`]*`)*/.exec(detail)?.[0];
  return name ? [`SemanticException [Error 10001]: Table not found ${name.replaceAll('`', '')}`] : undefined;
}
