import { readFile } from 'node:fs/promises';
import { Socket } from 'node:net';
import { createSecureContext, type SecureContextOptions, TLSSocket } from 'node:tls';
import { EXCLUDED_TLS_VERSIONS, KEYSTORE_PASSWORD, KEYSTORE_PATH, USE_TLS } from '../../config/declared/sign-in.js';
import type { Settings } from '../../config/settings.js';
import { log } from '../../log/log.js';
import { badConfiguration } from '../../types/error.js';

const VERSIONS = ['TLSv1.2', 'TLSv1.3'] as const;
const CIPHER_LISTS = ['hive.server2.binary.include.ciphersuites', 'hive.server2.http.exclude.ciphersuites'];
/** How JKS and JCEKS files start. */
const JAVA_KEYSTORES = ['feedfeed', 'cececece'];

/** What `tls.createServer` and `https.createServer` need. It throws if the keystore cannot be used. */
export async function readTlsOptions(settings: Settings): Promise<SecureContextOptions> {
  const path = settings.get(KEYSTORE_PATH).trim();
  if (path === '') throw badConfiguration(`${USE_TLS.key} needs ${KEYSTORE_PATH.key}, a PKCS12 or PEM file.`);
  const ciphers = CIPHER_LISTS.find((key) => settings.shown(key)?.trim());
  if (ciphers)
    throw badConfiguration(`Skep does not implement ${ciphers}. Use NODE_OPTIONS=--tls-cipher-list=… instead.`);
  const versions = allowedVersions(settings);
  try {
    const options = { ...identityIn(await readFile(path), path), passphrase: settings.get(KEYSTORE_PASSWORD) };
    tryOut(options);
    return { ...options, ...versions };
  } catch (error) {
    throw badConfiguration(`The keystore ${path} (${KEYSTORE_PATH.key}) cannot be used: ${causeOf(error as Error)}`);
  }
}

function allowedVersions(settings: Settings): SecureContextOptions {
  const excluded = settings.get(EXCLUDED_TLS_VERSIONS).toLowerCase();
  const allowed = VERSIONS.filter((version) => !excluded.includes(version.toLowerCase()));
  if (allowed.length === 0) throw badConfiguration(`${EXCLUDED_TLS_VERSIONS.key} leaves no version of TLS.`);
  return { minVersion: allowed[0], maxVersion: allowed.at(-1) };
}

function identityIn(keystore: Buffer, path: string): SecureContextOptions {
  if (JAVA_KEYSTORES.includes(keystore.toString('hex', 0, 4))) {
    const command = `keytool -importkeystore -srckeystore ${path} -destkeystore keystore.p12 -deststoretype PKCS12`;
    throw new Error(`it is in Java's own format, JKS. Convert it with: ${command}`);
  }
  if (!keystore.includes('-----BEGIN ')) return { pfx: keystore };
  if (!keystore.includes('PRIVATE KEY-----') || !keystore.includes('-----BEGIN CERTIFICATE-----')) {
    throw new Error('a PEM keystore holds both the private key and the certificates: cat key.pem cert.pem > both.pem');
  }
  return { key: keystore, cert: keystore };
}

function tryOut(options: SecureContextOptions): void {
  const socket = new TLSSocket(new Socket(), { isServer: true, secureContext: createSecureContext(options) });
  const certificate = socket.getX509Certificate();
  socket.destroy();
  if (!certificate) throw new Error('it holds no certificate for its key.');
  if (Date.parse(certificate.validTo) < Date.now()) log.warn('certificate.expired', { validTo: certificate.validTo });
}

/** OpenSSL's messages, in words that say what to do. */
function causeOf({ message }: Error): string {
  if (/mac verify|bad decrypt|bad password|cipherfinal/i.test(message)) return `${KEYSTORE_PASSWORD.key} is wrong.`;
  if (/key values mismatch/i.test(message)) return 'the key does not belong to the first certificate.';
  if (/not enough data|wrong tag|too long|asn1/i.test(message)) return 'it is neither PKCS12 nor PEM.';
  if (/unsupported/i.test(message)) {
    return 'its encryption is outdated. Convert it with: openssl pkcs12 -legacy -in FILE -out keystore.pem';
  }
  return message;
}
