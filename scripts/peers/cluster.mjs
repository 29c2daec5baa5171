// A standalone Spark cluster on loopback: a master, two workers, and a Spark Connect server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sparkCommand } from './environment.mjs';
import { SMALL_QUICK_JVM } from './java-options.mjs';
import { metastoreUri } from './metastore.mjs';
import { accepts, freePort, LOOPBACK } from './ports.mjs';

const QUICK_OPTIONS = SMALL_QUICK_JVM.join(' ');

/**
 * Runs a command, and kills its whole process group when the command ends or the pipe on standard input closes. No
 * JVM then outlives the program that started it, however that ends, and no executor outlives its worker.
 */
const ON_A_LIFELINE = '("$@"; kill -KILL 0) </dev/null & read -r _; kill -KILL 0';

/** Starts one of Spark's commands in `directory`. Its `group` is the id of its process group. */
function startProcess(directory, name, [script, ...args], variables = {}) {
  const { command, env } = sparkCommand(script);
  const log = join(directory, `${name}.log`);
  const output = openSync(log, 'a');
  const child = spawn('bash', ['-c', ON_A_LIFELINE, name, command, ...args.map(String)], {
    cwd: directory,
    // Without the version of Scala, a worker looks for it in a source tree.
    env: { ...env, SPARK_SCALA_VERSION: '2.13', SPARK_LOCAL_DIRS: directory, ...variables },
    stdio: ['pipe', output, output],
    detached: true,
  });
  closeSync(output);
  const ended = once(child, 'exit');
  const logged = () => readFileSync(log, 'utf8');
  async function waitUntil(isReady) {
    while (!(await isReady())) {
      const hasEnded = child.exitCode !== null || child.signalCode !== null;
      if (hasEnded) throw new Error(`Spark's ${name} did not start:\n${logged().slice(-4000)}`);
      await sleep(50);
    }
  }
  return {
    group: child.pid,
    listensOn: (port) => waitUntil(() => accepts(port)),
    logs: (text) => waitUntil(() => logged().includes(text)),
    async stop() {
      child.stdin.destroy();
      await ended;
    },
  };
}

/** Ends a worker with its executors, or a Connect server, as a power cut would. */
export function killProcessGroup(group) {
  process.kill(-group, 'SIGKILL');
}

/**
 * Starts a master and two workers. Each offers one core, so an application that wants two gets an executor on each. With
 * a core to spare, the worker that registers first could be given both executors.
 */
export async function startStandalone(directory) {
  mkdirSync(directory, { recursive: true });
  const port = await freePort();
  const masterUrl = `spark://${LOOPBACK}:${port}`;
  const daemon = (name, className, ...args) =>
    startProcess(directory, name, ['spark-class', className, '--host', LOOPBACK, '--webui-port', 0, ...args], {
      SPARK_DAEMON_JAVA_OPTS: `${QUICK_OPTIONS} -Dspark.master.rest.enabled=false`,
      SPARK_DAEMON_MEMORY: '256m',
    });
  const master = daemon('master', 'org.apache.spark.deploy.master.Master', '--port', port);
  // A worker that finds no master waits several seconds before it tries again.
  await master.listensOn(port);
  const workers = ['worker-1', 'worker-2'].map((name) => {
    const offer = ['--cores', 1, '--memory', '8g', '--work-dir', join(directory, name)];
    return daemon(name, 'org.apache.spark.deploy.worker.Worker', ...offer, masterUrl);
  });
  return {
    masterUrl,
    /** Rejects with the log of a worker that ends before it has registered. */
    workersRegistered: () => Promise.all(workers.map((worker) => worker.logs('Successfully registered with master'))),
    workerGroups: workers.map(({ group }) => group),
    stop: () => Promise.all([master, ...workers].map((each) => each.stop())),
  };
}

export const connectUrl = (port) => `sc://${LOOPBACK}:${port}`;

/** Starts a stock Spark Connect server with an executor on each worker, and resolves once its port accepts. */
export async function startConnectServer(options) {
  const { directory, masterUrl, port, metastorePort, warehouse, javaOptions = QUICK_OPTIONS } = options;
  const settings = {
    'spark.connect.grpc.binding.address': LOOPBACK,
    'spark.connect.grpc.binding.port': port,
    'spark.sql.catalogImplementation': 'hive',
    'spark.hadoop.hive.metastore.uris': metastoreUri(metastorePort),
    'spark.hadoop.hive.exec.scratchdir': join(directory, 'scratch'),
    'spark.sql.warehouse.dir': `file:${warehouse}`,
    'spark.sql.shuffle.partitions': 2,
    'spark.scheduler.mode': 'FAIR',
    'spark.cores.max': 2,
    'spark.executor.cores': 1,
    // The port opens only when both executors are there, so the first job is spread like every other.
    'spark.scheduler.minRegisteredResourcesRatio': 1,
    'spark.scheduler.maxRegisteredResourcesWaitingTime': '120s',
    'spark.driver.memory': '2g',
    'spark.driver.extraJavaOptions': `${javaOptions} -Djava.io.tmpdir=${directory}`,
    'spark.executor.extraJavaOptions': javaOptions,
    'spark.ui.enabled': false,
    'spark.log.level': 'WARN',
    ...options.settings,
  };
  const server = startProcess(directory, 'connect', [
    ...['spark-submit', '--class', 'org.apache.spark.sql.connect.service.SparkConnectServer', '--master', masterUrl],
    ...Object.entries(settings).flatMap(([key, value]) => ['--conf', `${key}=${value}`]),
    'spark-internal',
  ]);
  await server.listensOn(port);
  return server;
}
