/** A location names a name node's RPC port or a name service. This finds where WebHDFS is served for it. */

import { DEFAULT_FILE_SYSTEM } from '../../../config/declared/file-systems.js';
import {
  HTTP_POLICY,
  NAME_NODE_HTTP_ADDRESS,
  NAME_NODE_HTTPS_ADDRESS,
  NAME_NODE_RPC_ADDRESS,
  NAME_SERVICES,
} from '../../../config/declared/hdfs.js';
import type { Setting, SettingValues } from '../../../config/setting.js';
import { badConfiguration } from '../../../types/error.js';
import type { Origin } from '../file-system.js';
import { givenText, namesIn } from '../hadoop-settings.js';
import { parseRemote } from '../paths.js';

interface Address {
  readonly host: string;
  readonly port: string | undefined;
}

const DEFAULT_RPC_PORT = '8020';
const ADDRESS = /^([\w.-]+|\[[\da-f:]+\])(?::(\d{1,5}))?$/i;
const ANY_HOST = ['0.0.0.0', '[::]'];

/** The web address of each name node that may be the active one. */
export function nameNodesOf({ scheme, authority }: Origin, settings: SettingValues): URL[] {
  const isSecure = scheme === 'swebhdfs' || (scheme === 'hdfs' && settings.get(HTTP_POLICY) === 'HTTPS_ONLY');
  const site = new Site(settings, isSecure ? NAME_NODE_HTTPS_ADDRESS : NAME_NODE_HTTP_ADDRESS);
  const named = parseAddress(authority, `The host of a ${scheme}: location`);
  const addresses = scheme === 'hdfs' ? site.behindRpcAddress(named) : site.atWebAddress(named);
  return addresses.map(({ host, port }) => {
    const url = `${isSecure ? 'https' : 'http'}://${host}:${port}`;
    if (!URL.canParse(url)) throw badConfiguration(`${host}:${port} is not the address of a name node.`);
    return new URL(url);
  });
}

/** What hdfs-site.xml says. Each name node's keys end in a suffix of its own: `.SERVICE.NODE` or `.SERVICE`. */
class Site {
  constructor(
    private readonly settings: SettingValues,
    private readonly webAddress: Setting<string>,
  ) {}

  atWebAddress({ host, port }: Address): Address[] {
    if (this.isService(host)) return this.ofService(host);
    return [{ host, port: port ?? this.plainWebAddress().port }];
  }

  behindRpcAddress(named: Address): Address[] {
    const isNamed = (suffix: string): boolean => isSameRpcAddress(this.given(NAME_NODE_RPC_ADDRESS, suffix), named);
    const service = this.isService(named.host)
      ? named.host
      : this.services().find((name) => this.suffixesOf(name).some(isNamed));
    return service === undefined ? [this.ofLoneNameNode(named)] : this.ofService(service);
  }

  private ofLoneNameNode(named: Address): Address {
    const web = this.plainWebAddress();
    const own = [this.given(NAME_NODE_RPC_ADDRESS, ''), this.defaultAddress()].filter((rpc) => rpc !== undefined);
    if (own.some((rpc) => isSameRpcAddress(rpc, named))) return reachable(web, named.host);
    // The web port of one cluster would answer for another on the same machine, with the wrong files.
    if (own.some((rpc) => isSameHost(rpc, named))) {
      const location = `hdfs://${named.host}:${named.port ?? DEFAULT_RPC_PORT}`;
      throw badConfiguration(
        `The settings give another port for the name node of ${location}. Use a webhdfs:// location.`,
      );
    }
    return { host: named.host, port: web.port };
  }

  private ofService(service: string): Address[] {
    return this.suffixesOf(service).map((suffix) => {
      const rpc = this.given(NAME_NODE_RPC_ADDRESS, suffix);
      const web = this.given(this.webAddress, suffix);
      const host = (rpc ?? web)?.host;
      if (!host) throw badConfiguration(`The name service ${service} needs ${this.webAddress.key}${suffix}.`);
      const { port } = this.plainWebAddress();
      return reachable({ host: web?.host ?? host, port: web?.port ?? port }, host);
    });
  }

  private services(): string[] {
    return namesIn(this.settings.get(NAME_SERVICES));
  }

  private isService(name: string): boolean {
    return this.services().includes(name) || this.nodesOf(name).length > 0;
  }

  private nodesOf(service: string): string[] {
    return namesIn(givenText(this.settings, `dfs.ha.namenodes.${service}`));
  }

  private suffixesOf(service: string): string[] {
    const nodes = this.nodesOf(service);
    return nodes.length === 0 ? [`.${service}`] : nodes.map((node) => `.${service}.${node}`);
  }

  private defaultAddress(): Address | undefined {
    const { scheme, authority = '' } = parseRemote(this.settings.get(DEFAULT_FILE_SYSTEM)) ?? {};
    return scheme === 'hdfs' ? parseAddress(authority, DEFAULT_FILE_SYSTEM.key) : undefined;
  }

  private plainWebAddress(): Address {
    const usual = parseAddress(this.webAddress.defaultText, this.webAddress.key);
    const { host, port = usual.port } = this.given(this.webAddress, '') ?? usual;
    return { host, port };
  }

  private given({ key }: Setting<string>, suffix: string): Address | undefined {
    const text = givenText(this.settings, key + suffix);
    return text === undefined ? undefined : parseAddress(text, key + suffix);
  }
}

function parseAddress(text: string, source: string): Address {
  const [, host, port] = ADDRESS.exec(text) ?? [];
  if (host !== undefined) return { host, port };
  throw badConfiguration(`${source} must be a name node's host:port, or a name service.`);
}

/** A server that listens on every address is reached by the name that it is known by. */
function reachable(web: Address, knownAs: string): Address {
  return ANY_HOST.includes(web.host) ? { ...web, host: knownAs } : web;
}

function isSameHost(a: Address, b: Address): boolean {
  return a.host.toLowerCase() === b.host.toLowerCase();
}

function isSameRpcAddress(a: Address | undefined, b: Address): boolean {
  return a !== undefined && isSameHost(a, b) && (a.port ?? DEFAULT_RPC_PORT) === (b.port ?? DEFAULT_RPC_PORT);
}
