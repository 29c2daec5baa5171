import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { connectPyHive } from '../../scripts/peers/pyhive.mjs';
import { startInScratch } from './server.js';

let server: Awaited<ReturnType<typeof startInScratch>>;
beforeAll(async () => {
  server = await startInScratch('all');
});
afterAll(() => server?.close());

describe.each([
  ['sasl', () => ({ port: server.port })],
  ['nosasl', () => ({ port: server.port, auth: 'NOSASL' })],
  ['http', () => ({ port: server.httpPort, scheme: 'http' })],
])('over %s', (transport, address) => {
  async function connect(options = {}) {
    const client = await connectPyHive({ ...address(), ...options });
    onTestFinished(() => client.close());
    return client;
  }

  test('values become the Python objects that they should', async () => {
    const client = await connect();
    const { rows } = await client.execute(
      "SELECT 1, 2.50, 'żółć', X'ff', CAST(NULL AS INT), TIMESTAMP '2020-02-29 01:02:03.5'",
    );
    expect(rows).toEqual([
      [1, "Decimal('2.50')", 'żółć', '0xff', null, 'datetime.datetime(2020, 2, 29, 1, 2, 3, 500000)'],
    ]);
  });

  test('a table is written and read back in several fetches', async () => {
    const client = await connect();
    expect(await client.execute(`CREATE TABLE ${transport} AS SELECT id FROM range(2500)`)).not.toHaveProperty('error');
    const { rows } = await client.execute(`SELECT id FROM ${transport} ORDER BY id`);
    expect(rows).toEqual(Array.from({ length: 2500 }, (_, id) => [id]));
  });

  test('an error has its class and SQLSTATE, and the connection stays usable', async () => {
    const client = await connect();
    const refusal = { error: expect.stringContaining('[PARSE_SYNTAX_ERROR]'), sqlState: '42601' };
    expect(await client.execute('SELEC 1')).toEqual(refusal);
    expect((await client.execute('SELECT 1')).rows).toEqual([[1]]);
  });

  test('each connection has its own settings', async () => {
    const [one, other] = [await connect({ configuration: { team: 'ads' } }), await connect()];
    expect((await one.execute('SET team')).rows).toEqual([['team', 'ads']]);
    expect((await other.execute('SET team')).rows).toEqual([['team', '<undefined>']]);
  });

  test("settings for Spark's driver, as in many dbt profiles, do not stop a connection", async () => {
    const client = await connect({ configuration: { 'spark.driver.memory': '4g' } });
    expect((await client.execute('SELECT 1')).rows).toEqual([[1]]);
  });
});
