// The Python environment that holds the real clients and Spark.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from '../root.mjs';

const REQUIREMENTS = join(ROOT, 'scripts/peers/requirements.txt');
const VENV = resolve(process.env.SKEP_PEERS || join(ROOT, '.peers/venv'));

export const PYTHON = join(VENV, 'bin/python');

/** Keeps the peers on loopback and off the network, and the developer's own Spark or Hive set-up out of their way. */
export const PEER_ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SPARK_|HIVE_|HADOOP_|MASTER$)/.test(name))),
  SPARK_LOCAL_IP: '127.0.0.1',
  SPARK_LOCAL_HOSTNAME: 'localhost',
  DO_NOT_TRACK: '1',
  AWS_EC2_METADATA_DISABLED: 'true',
  PYTHONDONTWRITEBYTECODE: '1',
  TZ: 'UTC',
};

/** Makes the environment, unless it is current or `SKEP_PEERS` names one that is kept by someone else. */
export function installPeers() {
  if (process.env.SKEP_PEERS) {
    if (!existsSync(PYTHON)) throw new Error(`SKEP_PEERS names ${VENV}, which is not a Python virtual environment.`);
    return;
  }
  const stamp = join(VENV, 'installed-requirements.txt');
  const wanted = readFileSync(REQUIREMENTS, 'utf8');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  console.error(`Installing Spark and the real clients in ${VENV}. This takes a minute or two, once.`);
  execFileSync('python3', ['-m', 'venv', VENV], { stdio: 'inherit' });
  const pip = ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', '-r', REQUIREMENTS];
  execFileSync(PYTHON, pip, { stdio: 'inherit' });
  writeFileSync(stamp, wanted);
}

export function requireJava() {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin/java') : 'java';
  if (spawnSync(java, ['-version']).status !== 0) throw new Error('beeline and Spark need Java 17 or later.');
}

/** One of Spark's own commands, such as `beeline`, and the environment to run it in. */
export function sparkCommand(name) {
  const script = "import importlib.util as u; print(u.find_spec('pyspark').submodule_search_locations[0], end='')";
  const home = execFileSync(PYTHON, ['-c', script], { encoding: 'utf8' });
  return { command: join(home, 'bin', name), env: { ...PEER_ENVIRONMENT, SPARK_HOME: home } };
}
