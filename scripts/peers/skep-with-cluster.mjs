import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connectUrl, startConnectServer, startStandalone } from './cluster.mjs';
import { requireJava } from './environment.mjs';
import { metastoreUri } from './metastore.mjs';
import { freePort } from './ports.mjs';
import { skepServer } from './skep.mjs';

/**
 * Starts a Skep server and a cluster whose catalog is the one that Skep serves. `connect` has any `settings` and
 * `javaOptions` for the Connect server. Gives `close`, and `facts`, which are plain data:
 *   skepPort, queryLog        that server's Thrift port, and the file of its query log
 *   settings                  what gives any other Skep the same cluster, catalog and warehouse
 *   connectUrl, masterUrl, metastorePort, warehouse
 *   workerGroups, connectGroup, connectOptions   what it takes to kill a part, and to start the Connect server again
 */
export function startSkepWithCluster(connect = {}) {
  requireJava();
  return inScratch(async (directory, atEnd) => {
    const [port, metastorePort] = [await freePort(), await freePort()];
    const warehouse = join(directory, 'warehouse');
    mkdirSync(warehouse);
    const place = { connectUrl: connectUrl(port), metastorePort, warehouse };
    const catalog = { 'javax.jdo.option.ConnectionURL': `jdbc:sqlite:${join(directory, 'metastore.sqlite')}` };
    const skep = await startSkep(directory, atEnd, place, catalog, { 'skep.metastore.port': metastorePort });

    const sparkDirectory = join(directory, 'spark');
    const { masterUrl, workerGroups, workersRegistered, stop } = await startStandalone(sparkDirectory);
    atEnd(stop);
    const connectOptions = { ...connect, directory: sparkDirectory, masterUrl, port, metastorePort, warehouse };
    await workersRegistered();
    const server = await startConnectServer(connectOptions);
    atEnd(server.stop);
    return { ...place, ...skep, masterUrl, workerGroups, connectGroup: server.group, connectOptions };
  });
}

/** The same for a cluster that is already running, at `place`. Its parts cannot be killed. */
export function startSkepBesideCluster(place) {
  const catalog = { 'hive.metastore.uris': metastoreUri(place.metastorePort) };
  return inScratch(async (directory, atEnd) => ({ ...place, ...(await startSkep(directory, atEnd, place, catalog)) }));
}

async function startSkep(directory, atEnd, place, catalog, serving = {}) {
  const settings = { 'spark.master': place.connectUrl, 'spark.sql.warehouse.dir': place.warehouse, ...catalog };
  const queryLog = join(directory, 'queries.jsonl');
  const own = { 'spark.ui.enabled': false, 'skep.log.queryFile': queryLog, ...serving };
  const server = skepServer(directory, await freePort(), { ...settings, ...own });
  await server.start();
  atEnd(server.stop);
  return { skepPort: server.port, queryLog, settings };
}

/** Gives `start` a new directory. What it hands to `atEnd` is run on closing, or at once if it fails. */
async function inScratch(start) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'skep-cluster-')));
  const stops = [];
  async function close() {
    await Promise.allSettled(stops.map((stop) => stop()));
    rmSync(directory, { recursive: true, force: true, maxRetries: 3 });
  }
  try {
    return { facts: await start(directory, (stop) => stops.push(stop)), close };
  } catch (failure) {
    await close();
    throw failure;
  }
}
