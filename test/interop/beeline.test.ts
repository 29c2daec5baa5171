import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { beeline } from './beeline.js';
import { startInScratch } from './server.js';

const SAMPLE = 'examples/src/main/resources/kv1.txt';
const SAMPLE_ROWS = readFileSync(SAMPLE, 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => line.split('\x01'));

describe('over the binary transport', () => {
  let server: Awaited<ReturnType<typeof startInScratch>>;
  let url: string;
  beforeAll(async () => {
    server = await startInScratch('binary');
    [url] = server.printedUrls;
  });
  afterAll(() => server?.close());

  test('the walk-through works, and its table outlives a restart', async () => {
    const smallKeys = SAMPLE_ROWS.filter(([key]) => Number(key) < 10).sort(([a], [b]) => Number(a) - Number(b));
    expect(smallKeys).not.toEqual([]);
    const walk = await beeline(url, [
      'CREATE TABLE IF NOT EXISTS src (key INT, value STRING)',
      `LOAD DATA LOCAL INPATH '${SAMPLE}' INTO TABLE src`,
      'FROM src SELECT key, value WHERE key < 10 ORDER BY key',
      'SET spark.sql.thriftserver.scheduler.pool=accounting',
      '!tables',
    ]);
    expect(walk.status, walk.errors).toBe(0);
    expect(walk.lines.join('\n')).toContain(
      ['key\tvalue', ...smallKeys.map((row) => row.join('\t')), 'key'].join('\n'),
    );
    expect(walk.lines).toContain('spark.sql.thriftserver.scheduler.pool\taccounting');
    expect(walk.lines.at(-1)).toMatch(/\tdefault\tsrc\tTABLE\t/);

    await server.restart();
    const again = await beeline(
      url,
      ['SELECT count(*) FROM src', 'SELECT count(*) FROM src JOIN (SELECT key FROM src GROUP BY key) k USING (key)'],
      ['--showHeader=false'],
    );
    expect(again.lines, again.errors).toEqual([String(SAMPLE_ROWS.length), String(SAMPLE_ROWS.length)]);
  });

  test('without SASL, and with settings and variables in the URL', async () => {
    const full = `jdbc:hive2://127.0.0.1:${server.port}/default;auth=noSasl?spark.sql.dialect=sql#n=41`;
    const { lines, errors } = await beeline(full, [`SELECT \${n} + 1 AS answer`, 'SET spark.sql.dialect']);
    expect(lines, errors).toEqual(['answer', '42', 'key\tvalue', 'spark.sql.dialect\tsql']);
  });

  test('an error shows its class, SQLSTATE and place, and the connection stays usable', async () => {
    const { lines, errors } = await beeline(url, ['SELECT * FROM absent', 'SELECT 1 AS one'], ['--force=true']);
    expect(errors).toMatch(/\[TABLE_OR_VIEW_NOT_FOUND\].*line 1 pos 14.*state=42P01/s);
    expect(lines).toEqual(['one', '1']);
  });
});

describe('over HTTP', () => {
  let server: Awaited<ReturnType<typeof startInScratch>>;
  beforeAll(async () => {
    server = await startInScratch('http', { 'hive.server2.http.endpoint': 'sql' });
  });
  afterAll(() => server?.close());

  test.each([
    ['the URL that the script printed', () => server.printedUrls[0]],
    ['the new form of URL', () => `jdbc:hive2://127.0.0.1:${server.httpPort}/default;transportMode=http;httpPath=sql`],
    [
      'the old form of URL',
      () =>
        `jdbc:hive2://127.0.0.1:${server.httpPort}/default?hive.server2.transport.mode=http;hive.server2.thrift.http.path=sql`,
    ],
  ])('%s connects', async (_, url) => {
    const { lines, errors } = await beeline(url(), ["SELECT 'é' = 'e' AS same, 6 * 7 AS answer"]);
    expect(lines, errors).toEqual(['same\tanswer', 'false\t42']);
  });
});
