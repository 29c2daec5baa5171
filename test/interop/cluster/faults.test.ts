// The last tests kill parts of the cluster, so this file runs after all the others.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { connectUrl, killProcessGroup } from '../../../scripts/peers/cluster.mjs';
import { launchConnectServer } from '../../../scripts/peers/launching-skep.mjs';
import { accepts, freePort, LOOPBACK } from '../../../scripts/peers/ports.mjs';
import { answerOf, ask } from '../../support/scratch.js';
import { openOnCluster } from './sessions.js';
import { byWorker, eventually, IS_OWN_CLUSTER, jobsAfter, lastJobId } from './spark-ui.js';

const cluster = inject('cluster');
const SETTINGS = { 'skep.engine': 'spark', 'skep.transform.enabled': 'true' };
/** The first Connect server asks for no token. The one that Skep launches in its place asks for this. */
const TOKEN = 'made-up-token';
const ENDLESS_QUERY = "SELECT reflect('java.lang.Thread', 'sleep', 3600000L + id) FROM range(0, 2, 1, 2)";

let skep: Awaited<ReturnType<typeof openOnCluster>>;
let gateCount = 0;

/** A query for the numbers 0 to 7, in four tasks. The last two, one for each worker, wait until `open` is called. */
function gatedNumbers() {
  const gate = join(skep.directory, `gate-${gateCount++}`);
  const script = `while read n; do until [ $n -lt 4 -o -e ${gate} ]; do sleep 0.1; done; echo $n; done`;
  const open = () => writeFileSync(gate, '');
  onTestFinished(open);
  return { query: `SELECT TRANSFORM (id) USING '${script}' AS (n INT) FROM range(0, 8, 1, 4)`, open };
}

/** Leaves out the small jobs with which Skep prepares a session. */
const gatedJobsAfter = async (jobId: number) => (await jobsAfter(jobId)).filter(({ numTasks }) => numTasks === 4);

const heldAtGate = (jobId: number) =>
  eventually(async () => expect(await gatedJobsAfter(jobId)).toMatchObject([{ numCompletedTasks: 2 }]));

const tasksAre = (counts: number[]) =>
  eventually(async () => expect([...(await byWorker('activeTasks')).values()]).toEqual(counts));

async function expectStopped(jobId: number) {
  await eventually(async () => expect(await jobsAfter(jobId)).toMatchObject([{ status: 'FAILED' }]));
  await tasksAre([0, 0]);
}

/** Stands between Skep and the Connect server, and breaks the connections on demand. */
async function startRelay() {
  const sockets = new Set<Socket>();
  const server = createServer((client) => {
    const spark = connect(cluster.connectOptions.port, LOOPBACK);
    client.pipe(spark).pipe(client);
    for (const socket of [client, spark]) sockets.add(socket.on('error', () => {}));
  });
  const port = await freePort();
  await once(server.listen(port, LOOPBACK), 'listening');
  function cut() {
    for (const socket of sockets) socket.destroy();
  }
  return { url: connectUrl(port), cut, stop: () => server.close() && cut() };
}

describe.runIf(IS_OWN_CLUSTER)('on a real cluster', () => {
  beforeAll(async () => {
    skep = await openOnCluster('faults', { ...SETTINGS, 'spark.master': `${cluster.connectUrl}/;token=${TOKEN}` });
    await skep.sql('SELECT 1');
  });
  afterAll(() => skep?.close());

  test('cancelling a statement stops its job and frees the workers', async () => {
    const before = await lastJobId();
    const operation = skep.session.execute(ENDLESS_QUERY);
    // If this test fails, its query must not hold the workers through the tests that follow.
    onTestFinished(() => operation.cancel());
    await tasksAre([1, 1]);
    operation.cancel();
    await expect(answerOf(operation)).rejects.toMatchObject({ errorClass: 'OPERATION_CANCELED' });
    await expectStopped(before);
  });

  test('a timeout does the same', async () => {
    const before = await lastJobId();
    // On a busy machine, a short limit may pass before there is a job to stop.
    for (let seconds = 2; (await lastJobId()) === before; seconds *= 4) {
      await skep.sql(`SET spark.sql.thriftServer.queryTimeout=${seconds}`);
      await expect(skep.sql(ENDLESS_QUERY)).rejects.toMatchObject({ errorClass: 'QUERY_TIMEOUT' });
    }
    await skep.sql('RESET spark.sql.thriftServer.queryTimeout');
    await expectStopped(before);
  });

  test('a write whose connection breaks is finished, and run only once', async () => {
    const relay = await startRelay();
    const relayed = await openOnCluster('faults_relayed', { ...SETTINGS, 'spark.master': relay.url });
    onTestFinished(async () => {
      await relayed.close();
      relay.stop();
    });
    await relayed.sql('CREATE TABLE numbers (n INT) USING parquet');
    const [before, { query, open }] = [await lastJobId(), gatedNumbers()];
    const write = relayed.sql(`INSERT INTO numbers ${query}`);
    await heldAtGate(before);
    relay.cut();
    open();
    await write;

    await eventually(async () => expect(await gatedJobsAfter(before)).toMatchObject([{ status: 'SUCCEEDED' }]));
    await relayed.sql('SET skep.engine=embedded');
    expect((await relayed.sql('SELECT count(*), sum(n) FROM numbers')).rows).toEqual([[8, 28]]);
  });

  test('a job whose worker is killed still gives the right answer', async () => {
    const [before, { query, open }] = [await lastJobId(), gatedNumbers()];
    const answer = skep.sql(`SELECT n % 2 AS odd, sum(n), count(*) FROM (${query}) GROUP BY odd`);
    await heldAtGate(before);
    await tasksAre([1, 1]);
    killProcessGroup(cluster.workerGroups[0]);
    open();

    expect((await answer).rows.toSorted()).toEqual([
      [0, 12, 4],
      [1, 16, 4],
    ]);
    await eventually(async () => expect((await gatedJobsAfter(before)).at(-1).numFailedTasks).toBeGreaterThan(0));
  });

  describe('when the Connect server is killed in the middle of a write', () => {
    const MOST_MS = 30_000;
    const QUERY_ON_STATE = 'SELECT twice(x), current_database(), current_timezone() FROM kept';
    const stateSeen = async () => (await skep.sql(QUERY_ON_STATE)).rows;
    const lostServer = { message: expect.stringContaining(`${LOOPBACK}:${cluster.connectOptions?.port}`) };

    let launched: Awaited<ReturnType<typeof launchConnectServer>>;
    // This is for a run that leaves out the last test. Stopping a second time is refused.
    afterAll(() => launched?.stop().catch(() => {}));

    async function failsInTime(statement: Promise<unknown>) {
      const started = performance.now();
      await expect(statement).rejects.toMatchObject(lostServer);
      expect(performance.now() - started).toBeLessThan(MOST_MS);
    }

    test('statements fail clearly within 30 seconds, while embedded ones carry on', async () => {
      await skep.sql('CREATE TABLE numbers (n INT) USING parquet');
      await skep.sql("SET TIME ZONE 'Asia/Tokyo'");
      await skep.sql('CREATE TEMPORARY VIEW kept AS SELECT 21 AS x');
      await skep.sql('CREATE TEMPORARY FUNCTION twice(x INT) RETURNS INT RETURN 2 * x');
      expect(await stateSeen()).toEqual([[42, 'faults', 'Asia/Tokyo']]);

      const [before, { query, open }] = [await lastJobId(), gatedNumbers()];
      const write = skep.sql(`INSERT INTO numbers ${query}`);
      await heldAtGate(before);
      killProcessGroup(cluster.connectGroup);
      open();

      const other = await skep.service.openSession({ user: 'bo' });
      await ask(other, 'SET skep.engine=auto');
      const embedded = async () => expect((await ask(other, 'SELECT count(*) FROM range(5)')).rows).toEqual([[5]]);
      await Promise.all([failsInTime(write), failsInTime(stateSeen()), embedded()]);
      await embedded();
    });

    test("it is used again when it returns, with the session's state and without the write", async () => {
      launched = await launchConnectServer({ ...cluster.connectOptions, token: TOKEN });
      expect(await stateSeen()).toEqual([[42, 'faults', 'Asia/Tokyo']]);
      expect((await skep.sql('SELECT count(*) FROM numbers')).rows).toEqual([[0]]);
    });

    test('the server that returned, which a Skep launched with --master spark://, ends with that Skep', async () => {
      await launched.stop();
      await eventually(async () => expect(await accepts(cluster.connectOptions.port)).toBe(false));
    });
  });
});
