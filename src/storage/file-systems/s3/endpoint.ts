/** Where a bucket's requests go, and for which region they are signed. */

import { isIP } from 'node:net';
import { S3_ENDPOINT, S3_PATH_STYLE, S3_REGION, S3_TLS } from '../../../config/declared/s3.js';
import type { SettingValues } from '../../../config/setting.js';
import { badConfiguration } from '../../../types/error.js';

export interface Endpoint {
  /** A key is added to this, after a `/`. */
  readonly bucketUrl: string;
  readonly region: string;
}

const GLOBAL_HOST = 's3.amazonaws.com';
const REGION_IN_HOST = /(?:^|\.)s3[.-](?:[a-z]+\.)?([a-z]{2}(?:-[a-z]+)+-\d+)\.(?:vpce\.)?amazonaws\.com(?:\.cn)?$/;
const REGION = /^[\w-]+$/;
const HOST_LABELS = /^[a-z\d][a-z\d.-]*[a-z\d]$/;

/** `toldRegion` is the one that the store named in refusing a request. */
export function endpointOf(
  bucket: string,
  settings: SettingValues,
  environment: NodeJS.ProcessEnv,
  toldRegion?: string,
): Endpoint {
  const given = settings.get(S3_ENDPOINT) || environment.AWS_ENDPOINT_URL_S3 || environment.AWS_ENDPOINT_URL;
  const url = parseEndpoint(given || GLOBAL_HOST, settings.get(S3_TLS));
  const inHost = REGION_IN_HOST.exec(url.hostname)?.[1];
  const inEnvironment = environment.AWS_REGION || environment.AWS_DEFAULT_REGION;
  const region = toldRegion || settings.get(S3_REGION) || inHost || inEnvironment || 'us-east-1';
  if (!isRegion(region)) throw badConfiguration(`${region} is not the name of a region. Check ${S3_REGION.key}.`);
  if (url.hostname === GLOBAL_HOST) url.hostname = `s3.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`;
  const path = url.pathname.replace(/\/+$/, '');
  const inPath = settings.get(S3_PATH_STYLE) || !fitsHostName(bucket, url);
  return {
    region,
    bucketUrl: inPath ? `${url.origin}${path}/${bucket}` : `${url.protocol}//${bucket}.${url.host}${path}`,
  };
}

export function isRegion(text: unknown): text is string {
  return typeof text === 'string' && REGION.test(text);
}

function parseEndpoint(text: string, isSecure: boolean): URL {
  const whole = text.includes('://') ? text : `${isSecure ? 'https' : 'http'}://${text}`;
  if (/^https?:/i.test(whole) && URL.canParse(whole)) return new URL(whole);
  throw badConfiguration(`${S3_ENDPOINT.key} must be a host, or an http: or https: address.`);
}

/** A store's certificate covers one label before its name, and an IP address takes none. */
function fitsHostName(bucket: string, { hostname, protocol }: URL): boolean {
  const isAddress = isIP(hostname) !== 0 || hostname.startsWith('[');
  return HOST_LABELS.test(bucket) && !isAddress && !(protocol === 'https:' && bucket.includes('.'));
}
