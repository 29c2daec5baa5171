import { afterAll, describe, expect, test } from 'vitest';
import {
  TFetchOrientation,
  TOperationState,
  TProtocolVersion,
  TTypeId,
} from '../../src/thrift/generated/TCLIService.js';
import { ENDLESS_QUERY, startScratchServer } from '../support/scratch-server.js';

const { FETCH_FIRST, FETCH_NEXT, FETCH_PRIOR, FETCH_LAST } = TFetchOrientation;
const server = await startScratchServer();
const session = await server.connect();
afterAll(server.close);

test.each(Object.values(TProtocolVersion))('version %i gets rows below V6 and columns from it', async (version) => {
  const client = await server.connect({ client_protocol: version });
  const { rows, results } = await client.fetch(await client.execute("SELECT 1, 2L, 'a', 1.50, NULL, true"));
  expect(rows).toEqual([[1, 2n, 'a', '1.50', null, true]]);
  expect(results.columns !== undefined).toBe(version >= TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V6);
});

test('a decimal column has its precision and scale', async () => {
  const operationHandle = await session.execute('SELECT 1.50 AS d');
  const { schema } = await session.call('GetResultSetMetadata', { operationHandle });
  const qualifiers = new Map(Object.entries({ precision: { i32Value: 3 }, scale: { i32Value: 2 } }));
  const types = [{ primitiveEntry: { type: TTypeId.DECIMAL_TYPE, typeQualifiers: { qualifiers } } }];
  expect(schema?.columns).toEqual([{ columnName: 'd', typeDesc: { types }, position: 0, comment: '' }]);
});

test('a row that cannot be written is an error with a class and a state', async () => {
  // The field's name is in each element's text, and they are together too long for a string.
  const query = "SELECT array_repeat(named_struct(repeat('n', 100000), id), 6000) FROM range(1)";
  await expect(session.fetch(await session.execute(query))).rejects.toMatchObject({
    sqlState: '54000',
    errorMessage: expect.stringContaining('[LIMIT_EXCEEDED]'),
  });
});

test('a statement with no result has one empty column named Result', async () => {
  const operationHandle = await session.execute('USE default', { runAsync: true });
  expect(operationHandle.hasResultSet).toBe(true);
  expect(await session.outcome(operationHandle)).toMatchObject({ hasResultSet: true });
  const { schema } = await session.call('GetResultSetMetadata', { operationHandle });
  expect(schema?.columns).toMatchObject([{ columnName: 'Result' }]);
  expect((await session.fetch(operationHandle)).results.columns).toMatchObject([{ stringVal: { values: [] } }]);
});

test.each([
  ['USE default', false],
  ['SELECT 1 WHERE false', true],
])("in Hive's manner, the status of %s has hasResultSet %s", async (statement, hasResultSet) => {
  const client = await server.connect({ configuration: new Map([['skep.compat.resultSets', 'hive']]) });
  const operationHandle = await client.execute(statement, { runAsync: true });
  expect(operationHandle.hasResultSet).toBe(true);
  expect(await client.outcome(operationHandle)).toMatchObject({ hasResultSet });
});

test('an overlay lasts for one statement, and a SET under it still lasts', async () => {
  const confOverlay = new Map([['spark.sql.session.timeZone', '+09:00']]);
  const query = "SELECT TIMESTAMP '2024-01-01 00:00:00Z'";
  await session.sql('SET kept=1', { confOverlay });
  expect(await session.sql(query, { confOverlay })).toEqual([['2024-01-01 09:00:00']]);
  expect(await session.sql(query)).toEqual([['2024-01-01 00:00:00']]);
  expect(await session.sql('SET kept')).toEqual([['kept', '1']]);
});

describe('errors', () => {
  const failure = {
    sqlState: '42703',
    errorMessage: expect.stringMatching(/^Error running query: \[UNRESOLVED_COLUMN.*line 1 pos 7$/),
  };

  test('come in the reply to a synchronous statement, which leaves no operation behind', async () => {
    const before = server.service.operations.all().length;
    await expect(session.execute('SELECT nope')).rejects.toMatchObject(failure);
    expect(server.service.operations.all()).toHaveLength(before);
  });

  test('come in the status of an asynchronous one', async () => {
    const outcome = await session.outcome(await session.execute('SELECT nope', { runAsync: true }));
    expect(outcome).toMatchObject({ operationState: TOperationState.ERROR_STATE, ...failure });
  });

  test("name a missing table in Hive's words too", async () => {
    await expect(session.execute('SELECT * FROM default.nope')).rejects.toMatchObject({
      sqlState: '42P01',
      infoMessages: [expect.stringMatching(/SemanticException.*Table not found default\.nope/)],
    });
  });
});

describe('stopping', () => {
  test('a cancelled statement says so and has no rows', async () => {
    const operationHandle = await session.execute(ENDLESS_QUERY, { runAsync: true });
    const { operationState } = await session.call('GetOperationStatus', { operationHandle });
    expect(operationState).toBe(TOperationState.RUNNING_STATE);
    await session.call('CancelOperation', { operationHandle });
    expect((await session.outcome(operationHandle)).operationState).toBe(TOperationState.CANCELED_STATE);
    await expect(session.fetch(operationHandle)).rejects.toMatchObject({ sqlState: 'HY008' });
  });

  test("the client's timeout ends a synchronous statement", async () => {
    await expect(session.execute(ENDLESS_QUERY, { queryTimeout: 1n })).rejects.toMatchObject({ sqlState: 'HYT00' });
  });

  test.each([
    [TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V8, TOperationState.CANCELED_STATE],
    [TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V9, TOperationState.TIMEDOUT_STATE],
  ])("version %i sees the server's shorter timeout as state %i", async (client_protocol, operationState) => {
    const client = await server.connect({ client_protocol });
    await client.sql('SET spark.sql.thriftServer.queryTimeout=100ms');
    const operationHandle = await client.execute(ENDLESS_QUERY, { runAsync: true, queryTimeout: 3600n });
    expect(await client.outcome(operationHandle)).toMatchObject({ operationState, sqlState: 'HYT00' });
  });
});

describe('fetching', () => {
  test('moves as it does on Spark', async () => {
    const operationHandle = await session.execute('SELECT CAST(id AS INT) FROM range(10)');
    for (const [orientation, maxRows, start, values, hasMore] of [
      [FETCH_NEXT, 4n, 0, [0, 1, 2, 3], true],
      [FETCH_NEXT, 4n, 4, [4, 5, 6, 7], true],
      [FETCH_PRIOR, 3n, 1, [1, 2, 3], true],
      [FETCH_PRIOR, 3n, 0, [0, 1, 2], true],
      [FETCH_NEXT, 3n, 3, [3, 4, 5], true],
      [FETCH_FIRST, 2n, 0, [0, 1], true],
      [FETCH_NEXT, 20n, 2, [2, 3, 4, 5, 6, 7, 8, 9], false],
      [FETCH_NEXT, 2n, 10, [], false],
      [FETCH_PRIOR, 3n, 7, [7, 8, 9], false],
      [FETCH_FIRST, -1n, 0, [], true],
    ] as const) {
      const page = await session.fetch(operationHandle, { orientation, maxRows });
      expect([page.start, page.rows.flat(), page.hasMore]).toEqual([start, values, hasMore]);
    }
    await expect(session.fetch(operationHandle, { orientation: FETCH_LAST })).rejects.toMatchObject({
      sqlState: 'HY106',
      errorMessage: expect.stringContaining('FETCH_PRIOR'),
    });
  });

  test('a result larger than memory comes in short batches, and rewinds', async () => {
    const text = 'x'.repeat(2000);
    const operationHandle = await session.execute(`SELECT id, '${text}' FROM range(10000)`);
    const rows = await session.rows(operationHandle);
    expect(rows.map(([id]) => Number(id))).toEqual([...Array(10000).keys()]);
    const again = await session.fetch(operationHandle, { orientation: FETCH_FIRST });
    expect(again.rows.length * text.length).toBeLessThan(4 * 2 ** 20);
    expect(again.rows.slice(0, 2)).toEqual([0n, 1n].map((id) => [id, text]));
  });

  test('the log is one string column, even after a failure or a close', async () => {
    const operationHandle = await session.execute('SELECT nope', { runAsync: true });
    const log = async () => (await session.fetch(operationHandle, { fetchType: 1 })).results.columns;
    await session.outcome(operationHandle);
    expect(await log()).toMatchObject([{ stringVal: { values: [] } }]);
    await session.call('CloseOperation', { operationHandle });
    expect(await log()).toMatchObject([{ stringVal: { values: [] } }]);
  });
});

test("the query id is the handle's guid", async () => {
  const operationHandle = await session.execute('SELECT 1');
  const { queryId } = await session.call('GetQueryId', { operationHandle });
  expect(queryId.replaceAll('-', '')).toBe(operationHandle.operationId.guid.toString('hex'));
});
