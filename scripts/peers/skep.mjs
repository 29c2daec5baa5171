import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../root.mjs';
import { PEER_ENVIRONMENT } from './environment.mjs';
import { LOOPBACK } from './ports.mjs';

const run = promisify(execFile);

/** Prepares Skep to run in `directory` through the scripts in sbin/, with the same shape as `sparkServer`. */
export function skepServer(directory, port, settings = {}) {
  const noConfiguration = join(directory, 'conf');
  mkdirSync(noConfiguration);
  const folders = { SPARK_CONF_DIR: noConfiguration, SPARK_LOG_DIR: directory, SPARK_PID_DIR: directory };
  const options = { cwd: directory, env: { ...PEER_ENVIRONMENT, ...folders } };
  const all = { 'hive.server2.thrift.port': port, 'hive.server2.thrift.bind.host': LOOPBACK, ...settings };
  const args = Object.entries(all).flatMap(([key, value]) => ['--hiveconf', `${key}=${value}`]);
  return {
    port,
    pid: () => Number(readFileSync(join(directory, `skep-${port}.pid`), 'utf8')),
    start: (flags = []) => run(join(ROOT, 'sbin/start-thriftserver.sh'), [...flags, ...args], options),
    stop: () => run(join(ROOT, 'sbin/stop-thriftserver.sh'), ['--all'], options),
  };
}
