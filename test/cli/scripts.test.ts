import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { PEER_ENVIRONMENT } from '../../scripts/peers/environment.mjs';
import { accepts, freePort } from '../../scripts/peers/ports.mjs';

const START = resolve('sbin/start-thriftserver.sh');
const STOP = resolve('sbin/stop-thriftserver.sh');

let directory: string;
let port: number;

const optionsWith = (env = {}, cwd = directory) => ({
  cwd,
  env: {
    ...PEER_ENVIRONMENT,
    SPARK_CONF_DIR: directory,
    SPARK_LOG_DIR: join(directory, 'the logs'),
    SPARK_PID_DIR: join(directory, 'the pids'),
    HIVE_SERVER2_THRIFT_BIND_HOST: '127.0.0.1',
    ...env,
  },
});

function run(script, args = [], env = {}, cwd = directory) {
  const { status, stdout, stderr } = spawnSync(script, args, { ...optionsWith(env, cwd), encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

const onPort = (number) => ['--hiveconf', `hive.server2.thrift.port=${number}`];
const pidFile = () => join(directory, 'the pids', `skep-${port}.pid`);
const succeeded = (text) => ({ status: 0, output: expect.stringContaining(text) });
const failed = (text) => ({ status: 1, output: expect.stringContaining(text) });

beforeEach(async () => {
  directory = mkdtempSync(join(tmpdir(), "skep's scripts "));
  port = await freePort();
});

afterEach(() => {
  run(STOP, ['--all']);
  rmSync(directory, { recursive: true });
});

test('start returns with the port open and says where things are, and stop closes it', async () => {
  const link = join(directory, 'a link');
  symlinkSync(START, link);
  const log = join(directory, 'the logs', `skep-${port}.log`);
  const started = run(link, [], { HIVE_SERVER2_THRIFT_PORT: String(port) });
  expect(await accepts(port)).toBe(true);
  expect(started).toEqual(succeeded(`jdbc:hive2://127.0.0.1:${port}`));
  expect(started.output).toContain(log);
  expect(readdirSync(directory)).toEqual(expect.arrayContaining(['metastore_db', 'warehouse']));

  expect(run(STOP)).toEqual(succeeded(`Stopped Skep on port ${port}`));
  expect(await accepts(port)).toBe(false);
  expect(readFileSync(log, 'utf8')).toContain('Skep has stopped.');
  expect(readdirSync(join(directory, 'the pids'))).toEqual([]);
  expect(run(STOP)).toEqual(succeeded('not running'));
});

test('a second start on the same port is refused and leaves the first running', async () => {
  run(START, onPort(port));
  expect(run(START, onPort(port))).toEqual(failed(`already running on port ${port}`));
  expect(await accepts(port)).toBe(true);
});

test('servers on different ports are stopped one by one', async () => {
  const [other, elsewhere] = [await freePort(), join(directory, 'elsewhere')];
  mkdirSync(elsewhere);
  run(START, onPort(port));
  run(START, onPort(other), {}, elsewhere);
  expect(run(STOP, [], {}, tmpdir())).toEqual(failed('Name one'));
  run(STOP, [], {}, elsewhere);
  expect([await accepts(port), await accepts(other)]).toEqual([true, false]);
  run(STOP, [String(port)], {}, elsewhere);
  expect(await accepts(port)).toBe(false);
});

test("a pid file that now names another program's process is ignored", () => {
  const bystander = spawn('sleep', ['600']);
  onTestFinished(() => void bystander.kill());
  mkdirSync(join(directory, 'the pids'));
  writeFileSync(pidFile(), `${bystander.pid}\n`);
  expect(run(STOP, [String(port)])).toEqual(succeeded('not running'));
  writeFileSync(pidFile(), `${bystander.pid}\n`);
  expect(run(START, onPort(port))).toEqual(succeeded('listening'));
});

test('a port that another program holds is named', async () => {
  const holder = createServer().listen(port, '127.0.0.1');
  onTestFinished(() => void holder.close());
  await once(holder, 'listening');
  expect(run(START, onPort(port))).toEqual(failed(String(port)));
  expect(existsSync(pidFile())).toBe(false);
});

test.each([
  [['--no-such-option'], "unknown option '--no-such-option'"],
  [['--hiveconf', 'port'], 'key=value'],
  [['--conf', 'spark.sql.dialect=cobol'], 'sql or hiveql'],
])('%j fails with the reason and creates no metastore', (args, reason) => {
  expect(run(START, [...onPort(port), ...args])).toEqual(failed(reason));
  expect(existsSync(join(directory, 'metastore_db'))).toBe(false);
});

test.runIf(existsSync('/proc/self')).each([
  ['hive.metastore.warehouse.dir=/proc/skep/tables', 'Cannot make the warehouse /proc/skep/tables'],
  ['javax.jdo.option.ConnectionURL=jdbc:sqlite:/proc/skep/catalog', 'Cannot use the metastore /proc/skep/catalog'],
])('%s, where no folder can be made, fails the start', (setting, reason) => {
  expect(run(START, [...onPort(port), '--hiveconf', setting])).toEqual(failed(reason));
});

test('--help lists the options and starts nothing', () => {
  expect(run(START, ['--help'])).toEqual(succeeded('--executor-memory'));
  expect(readdirSync(directory)).toEqual([]);
});

test('spark-env.sh is read', async () => {
  writeFileSync(join(directory, 'spark-env.sh'), `HIVE_SERVER2_THRIFT_PORT=${port}\n`);
  run(START);
  expect(await accepts(port)).toBe(true);
});

test.each([
  [['--foreground'], {}],
  [[], { SPARK_NO_DAEMONIZE: '1' }],
])('with %j %j it stays in front until it is told to stop', async (args, env) => {
  const server = spawn(START, [...onPort(port), ...args], optionsWith(env));
  onTestFinished(() => void server.kill());
  expect(String(await once(server.stdout, 'data'))).toContain('listening');
  server.kill('SIGINT');
  expect(await once(server, 'exit')).toEqual([0, null]);
});

test.runIf(existsSync('/proc/self/task'))("libuv's pool has room for many queries at once", () => {
  run(START, onPort(port));
  expect(readdirSync(`/proc/${readFileSync(pidFile(), 'utf8').trim()}/task`).length).toBeGreaterThan(128);
});
