/** Splits a URI as Java does, by RFC 2396. Node's `URL` will not do: it mends, decodes and normalises. */
import { isIPv6 } from 'node:net';

export interface Uri {
  readonly scheme?: string;
  readonly authority?: string;
  readonly userInfo?: string;
  readonly host?: string;
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

const PARTS = /^(?:([^:/?#]*):)?((?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?)(?:#(.*))?$/s;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const FORBIDDEN = /[\p{Cc}\p{Z}"<>\\^`{|}]|%(?![\dA-Fa-f]{2})/u;
const BRACKET = /[[\]]/;
const SERVER = /^(?:([^@[\]]*)@)?(\[[^\]]*\]|[^:]*)(?::(\d*))?$/;
const LABEL = /^(?!-)[a-z\d-]+(?<!-)$/i;

/** Undefined for text that is not a URI. */
export function parseUri(text: string): Uri | undefined {
  const [, scheme, body = '', authority, path = '', query, fragment] = PARTS.exec(text) ?? [];
  if (FORBIDDEN.test(text) || fragment?.includes('#')) return undefined;
  if (scheme !== undefined && (!SCHEME.test(scheme) || body === '')) return undefined;
  if (scheme !== undefined && !body.startsWith('/')) return { scheme, fragment };
  if (BRACKET.test(path) || (body === '//' && fragment === undefined)) return undefined;
  if (!authority) return { scheme, path, query, fragment };
  const server = parseServer(authority);
  return server || !BRACKET.test(authority) ? { scheme, authority, ...server, path, query, fragment } : undefined;
}

/** An authority that is not of this form, such as a name with an underscore, is allowed but has no host. */
function parseServer(authority: string): Uri | undefined {
  const [, userInfo, host, port = '0'] = SERVER.exec(authority) ?? [];
  return host !== undefined && isHost(host) && Number(port) < 2 ** 31 ? { userInfo, host } : undefined;
}

function isHost(host: string): boolean {
  if (host.startsWith('[')) return host.endsWith(']') && isIPv6(host.slice(1, -1));
  if (/^\d+(?:\.\d+){3}$/.test(host)) return host.split('.').every((part) => Number(part) <= 255);
  const labels = host.replace(/\.$/, '').split('.');
  return labels.every((label) => LABEL.test(label)) && (labels.length === 1 || /^[a-z]/i.test(labels.at(-1) ?? ''));
}
