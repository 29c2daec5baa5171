import { expect, onTestFinished, test } from 'vitest';
import { ENDLESS_QUERY, startScratchServer } from '../support/scratch-server.js';

async function start(settings?: Record<string, string>) {
  const server = await startScratchServer(settings);
  onTestFinished(server.close);
  return server;
}

test('gives a JDBC URL for each transport', async () => {
  const { urls, port, httpPort } = await start();
  expect(urls).toEqual([
    `jdbc:hive2://localhost:${port}`,
    `jdbc:hive2://localhost:${httpPort}/default;transportMode=http;httpPath=cliservice`,
  ]);
});

test.each(['binary', 'http'])('mode %s opens that port alone', async (mode) => {
  expect(Object.keys((await start({ 'hive.server2.transport.mode': mode })).ports)).toEqual([mode]);
});

test('a port in use is named, with the setting that moves it', async () => {
  const { httpPort } = await start();
  await expect(start({ 'hive.server2.thrift.http.port': String(httpPort) })).rejects.toThrow(
    new RegExp(`localhost:${httpPort}: the port is already in use.*hive.server2.thrift.http.port`),
  );
});

test.each([
  ['hive.server2.authentication', 'LDAP'],
  ['hive.server2.authentication', 'KERBEROS'],
  ['hive.server2.use.SSL', 'true'],
])('does not start unguarded when %s is %s', async (key, value) => {
  await expect(start({ [key]: value })).rejects.toThrow(key);
});

test('closing stops running statements and drops their clients', async () => {
  const server = await start();
  const session = await server.connect();
  await session.execute(ENDLESS_QUERY, { runAsync: true });
  await server.close();
  await expect(session.sql('SELECT 1')).rejects.toThrow('closed the connection');
});
