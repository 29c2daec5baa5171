import { VERSION } from '../../config/version.js';

interface Subcommand {
  readonly summary: string;
  load(): Promise<{ main(args: readonly string[], name: string): Promise<number> }>;
}

/** Each is loaded only when it is called, so that none starts slower for the others. */
const SUBCOMMANDS = new Map<string, Subcommand>([
  ['server', { summary: 'run the server in the foreground', load: loadServer }],
  ['sql', { summary: 'run SQL in this process, with no server', load: () => import('../spark-sql/main.js') }],
  ['beeline', { summary: 'run SQL on a server', load: () => import('../beeline/main.js') }],
  ['users', { summary: 'keep the file of users who may sign in', load: () => import('../skep-users/main.js') }],
  ['metastore', { summary: 'back up, restore or copy a metastore', load: () => import('../skep-metastore/main.js') }],
]);

/**
 * The buffers of a large result set off a full garbage collection every few batches while the heap's limit is low. The
 * start script raises that limit with a flag, which it is too late for here.
 */
async function loadServer(): ReturnType<Subcommand['load']> {
  const server = await import('../thriftserver/main.js');
  (await import('node:v8')).setFlagsFromString('--heap-growing-percent=400');
  return server;
}

const USAGE = `Usage: skep <command> [options]

A SQL server for a Hive warehouse, for HiveServer2 clients such as beeline.

Commands:
${[...SUBCOMMANDS].map(([name, { summary }]) => `  ${name.padEnd(12)}${summary}`).join('\n')}

Options:
  -h, --help  show this help; after a command, show its options
  --version   show Skep's version`;

const WRONG_USE = 2;

/** Runs `skep` and gives its exit status. */
export async function main([name = '', ...args]: readonly string[]): Promise<number> {
  const subcommand = SUBCOMMANDS.get(name);
  if (subcommand) return (await subcommand.load()).main(args, `skep ${name}`);
  if (name === 'help') return main([...args.slice(0, 1), '--help']);
  if (name === '--help' || name === '-h' || name === '--version') {
    console.log(name === '--version' ? `Skep ${VERSION}` : USAGE);
    return 0;
  }
  console.error(name === '' ? USAGE : `skep: There is no command ${name}.\n\n${USAGE}`);
  return WRONG_USE;
}
