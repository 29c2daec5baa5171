/** What the settings say of a team's Hive Metastore, checked without contacting it. */

import { DEFAULT_FILE_SYSTEM } from '../../config/declared/file-systems.js';
import * as declared from '../../config/declared/hive-metastore.js';
import { METASTORE_URIS } from '../../config/declared/warehouse.js';
import type { SettingValues } from '../../config/setting.js';
import type { Origin } from '../../storage/file-systems/file-system.js';
import { hadoopUser } from '../../storage/file-systems/hadoop-settings.js';
import { parseUri } from '../../storage/file-systems/paths.js';
import type { Address } from '../../thrift/socket-wire.js';
import { badConfiguration } from '../../types/error.js';
import { type SignIn, signInOf } from './sign-in.js';

const DEFAULT_PORT = 9083;
/** The longest that a timer can wait. */
const FOREVER_MS = 2 ** 31 - 1;

export interface Site {
  /** The file system of a location that names none, unless it is the local one. */
  readonly defaultOrigin?: Origin;
  readonly addresses: readonly Address[];
  /** Absent for `hive`, which is every server's default, and the only one in Hive 2. */
  readonly catalog?: string;
  readonly signIn?: SignIn;
  /** Whom to act as, where nobody signs in. */
  readonly user?: string;
  /** Present if the connection is by TLS. */
  readonly trusted?: string[];
  readonly isFramed: boolean;
  readonly connectTimeoutMs: number;
  readonly connectRounds: number;
  readonly roundDelayMs: number;
  readonly callTimeoutMs: number;
  readonly callRetries: number;
  readonly pageSize: number;
}

export async function siteOf(settings: SettingValues, uris = settings.get(METASTORE_URIS)): Promise<Site> {
  refuseOtherTransports(settings);
  const signIn = signInOf(settings);
  const catalog = settings.get(declared.CATALOG_NAME).trim().toLowerCase();
  return {
    addresses: addressesIn(uris),
    defaultOrigin: parseUri(settings.get(DEFAULT_FILE_SYSTEM)),
    catalog: catalog === 'hive' || catalog === '' ? undefined : catalog,
    signIn,
    user: !signIn && settings.get(declared.SENDS_USER) ? hadoopUser() : undefined,
    trusted: settings.get(declared.USES_TLS) ? await trustedBy(settings) : undefined,
    isFramed: settings.get(declared.IS_FRAMED),
    connectTimeoutMs: limitOf(settings.get(declared.CONNECT_TIMEOUT)),
    connectRounds: settings.get(declared.CONNECT_ROUNDS),
    roundDelayMs: Math.max(0, settings.get(declared.ROUND_DELAY)),
    callTimeoutMs: limitOf(settings.get(declared.CALL_TIMEOUT)),
    callRetries: settings.get(declared.CALL_RETRIES),
    pageSize: settings.get(declared.PAGE_SIZE),
  };
}

export function uriOf({ host, port }: Address): string {
  return `thrift://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

function addressesIn(uris: string): Address[] {
  const listed = uris.split(',').flatMap((uri) => uri.trim() || []);
  return (listed.length > 0 ? listed : [uris]).map((uri) => {
    const url = URL.canParse(uri) ? new URL(uri) : undefined;
    if (url?.protocol !== 'thrift:' || url.hostname === '') {
      throw badConfiguration(`${METASTORE_URIS.key} takes URIs such as thrift://host:9083, and '${uri}' is not one.`);
    }
    return { host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || DEFAULT_PORT) };
  });
}

function refuseOtherTransports(settings: SettingValues): void {
  if (settings.get(declared.IS_COMPACT)) {
    throw badConfiguration(
      `${declared.IS_COMPACT.key} asks for Thrift's compact protocol, and Skep speaks only the binary one.`,
    );
  }
  if (settings.get(declared.METASTORE_TRANSPORT) === 'http') {
    throw badConfiguration(
      `${declared.METASTORE_TRANSPORT.key} asks for HTTP, and Skep reaches a metastore only over TCP.`,
    );
  }
  if (settings.get(declared.DISCOVERY_MODE).trim() !== '') {
    throw badConfiguration(
      `Skep does not find metastores through ZooKeeper. Remove ${declared.DISCOVERY_MODE.key}, ` +
        `and list the metastores themselves in ${METASTORE_URIS.key}.`,
    );
  }
}

async function trustedBy(settings: SettingValues): Promise<string[]> {
  const { trustedCertificates } = await import('../../thrift/trust-store.js');
  const path = settings.get(declared.TRUST_STORE).trim() || undefined;
  return trustedCertificates(path, declared.TRUST_STORE.key).catch((error: Error) => {
    throw badConfiguration(error.message);
  });
}

function limitOf(milliseconds: number): number {
  return milliseconds > 0 ? Math.min(milliseconds, FOREVER_MS) : FOREVER_MS;
}
