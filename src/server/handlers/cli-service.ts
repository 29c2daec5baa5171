import type { Service } from '../../session/service.js';
import {
  TCLIService,
  type TOperationHandle,
  TOperationType,
  type TStatus,
} from '../../thrift/generated/TCLIService.js';
import { type Handlers, type Processor, processorOf } from '../../thrift/processor.js';
import { asSkepError, unsupported } from '../../types/error.js';
import type { Caller } from '../transport/caller.js';
import type { Handles } from './handles.js';
import { metadataHandlers } from './metadata.js';
import { operationHandlers } from './operations.js';
import { sessionHandlers } from './sessions.js';
import { errorStatus, withStatus } from './status.js';

/** The replies to UploadData and DownloadData must hold a handle even when they refuse. */
const NO_OPERATION: TOperationHandle = {
  operationId: { guid: Buffer.alloc(16), secret: Buffer.alloc(16) },
  operationType: TOperationType.UNKNOWN,
  hasResultSet: false,
};

/** Answers the calls of TCLIService from the service's sessions. */
export function cliProcessor(service: Service, handles: Handles): Processor<Caller> {
  const handlers: Handlers<typeof TCLIService, Caller> = {
    ...sessionHandlers(service, handles),
    ...operationHandlers(handles),
    ...metadataHandlers(handles),
    GetDelegationToken: () => refuse('delegation tokens'),
    CancelDelegationToken: () => refuse('delegation tokens'),
    RenewDelegationToken: () => refuse('delegation tokens'),
    UploadData: async () => ({ ...(await refuse('UploadData')), operationHandle: NO_OPERATION }),
    DownloadData: async () => ({ ...(await refuse('DownloadData')), operationHandle: NO_OPERATION }),
  };
  return processorOf(TCLIService, handlers, { resultOf: failedFetch });
}

/** Rows are written with the reply, and so can fail after their handler has reported success. */
function failedFetch(error: unknown, method: unknown): object | undefined {
  return method === TCLIService.FetchResults ? { success: { status: errorStatus(asSkepError(error)) } } : undefined;
}

function refuse(feature: string): Promise<{ status: TStatus }> {
  return withStatus(() => Promise.reject(unsupported(feature)));
}
