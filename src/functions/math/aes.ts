/** AES encryption. A ciphertext is the initialisation vector, the encrypted bytes and, in GCM mode, a tag. */
import { type CipherGCM, createCipheriv, createDecipheriv, type DecipherGCM, randomBytes } from 'node:crypto';
import { BINARY, STRING } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { nullOnError } from '../computation.js';
import { type BuiltIn, scalar } from '../definition.js';
import { withDefault } from '../parameters.js';

interface Mode {
  readonly name: string;
  readonly padding: string;
  readonly vectorBytes: number;
  readonly tagBytes: number;
}

const MODES: readonly Mode[] = [
  { name: 'ECB', padding: 'PKCS', vectorBytes: 0, tagBytes: 0 },
  { name: 'CBC', padding: 'PKCS', vectorBytes: 16, tagBytes: 0 },
  { name: 'GCM', padding: 'NONE', vectorBytes: 12, tagBytes: 16 },
];
const KEY_BYTES = [16, 24, 32];

const NO_BYTES = withDefault(BINARY, new Uint8Array());
const SHARED_PARAMETERS = [BINARY, BINARY, withDefault(STRING, 'GCM'), withDefault(STRING, 'DEFAULT')];

function findMode(name: string, padding: string, associated: Uint8Array): Mode {
  const mode = MODES.find((known) => known.name === name.toUpperCase());
  if (!mode || !['DEFAULT', mode.padding].includes(padding.toUpperCase())) {
    const detail = `AES has no mode '${name}' with padding '${padding}'. Use ECB or CBC with PKCS, or GCM with NONE.`;
    throw new SkepError('UNSUPPORTED_FEATURE.AES_MODE', detail);
  }
  if (associated.length > 0 && mode.tagBytes === 0) {
    throw new SkepError('UNSUPPORTED_FEATURE.AES_MODE_AAD', `AES takes no associated data in ${mode.name} mode.`);
  }
  return mode;
}

function cipherName(key: Uint8Array, mode: Mode): string {
  if (KEY_BYTES.includes(key.length)) return `aes-${key.length * 8}-${mode.name}`;
  const detail = `An AES key has 16, 24 or 32 bytes, but this one has ${key.length}.`;
  throw new SkepError('INVALID_PARAMETER_VALUE.AES_KEY_LENGTH', detail);
}

function chooseVector(given: Uint8Array, { name, vectorBytes }: Mode): Uint8Array {
  if (given.length === 0) return randomBytes(vectorBytes);
  if (given.length === vectorBytes) return given;
  if (vectorBytes === 0) {
    throw new SkepError('UNSUPPORTED_FEATURE.AES_MODE_IV', `AES takes no initialisation vector in ${name} mode.`);
  }
  const detail = `In ${name} mode the initialisation vector has ${vectorBytes} bytes, but this one has ${given.length}.`;
  throw new SkepError('INVALID_PARAMETER_VALUE.AES_IV_LENGTH', detail);
}

function encrypt(
  plain: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  givenVector: Uint8Array,
  associated: Uint8Array,
): Uint8Array {
  const mode = findMode(modeName, padding, associated);
  const vector = chooseVector(givenVector, mode);
  const cipher = createCipheriv(cipherName(key, mode), key, vector) as CipherGCM;
  if (mode.tagBytes === 0) return Buffer.concat([vector, cipher.update(plain), cipher.final()]);
  cipher.setAAD(associated);
  return Buffer.concat([vector, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

function decrypt(
  sealed: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  associated: Uint8Array,
): Uint8Array {
  const mode = findMode(modeName, padding, associated);
  const name = cipherName(key, mode);
  const { vectorBytes, tagBytes } = mode;
  const end = sealed.length - tagBytes;
  if (end < vectorBytes) throw cannotDecrypt();
  // Java takes no blocks at all for an empty text, though they lack the padding.
  if (end === vectorBytes && tagBytes === 0) return new Uint8Array();
  const decipher = createDecipheriv(name, key, sealed.subarray(0, vectorBytes)) as DecipherGCM;
  if (tagBytes > 0) decipher.setAAD(associated).setAuthTag(sealed.subarray(end));
  try {
    return Buffer.concat([decipher.update(sealed.subarray(vectorBytes, end)), decipher.final()]);
  } catch {
    throw cannotDecrypt();
  }
}

function cannotDecrypt(): SkepError {
  const detail = 'The value cannot be decrypted: it is damaged, or has another key, mode or associated data.';
  return new SkepError('INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR', detail);
}

export const AES: readonly BuiltIn[] = [
  scalar({
    name: 'aes_encrypt',
    usage: 'aes_encrypt(bytes, key[, mode[, padding[, vector[, associated_data]]]])',
    description:
      'Encrypts with a key of 16, 24 or 32 bytes in GCM (the default), CBC or ECB mode. The initialisation vector is random unless given.',
    example: "hex(aes_encrypt('bee', 'a sixteen-b. key', 'ECB'))",
    takes: [...SHARED_PARAMETERS, NO_BYTES, NO_BYTES],
    returns: BINARY,
    evaluate: encrypt,
  }),
  scalar({
    name: 'aes_decrypt',
    usage: 'aes_decrypt(bytes, key[, mode[, padding[, associated_data]]])',
    description: 'Decrypts what aes_encrypt gave.',
    example: "string(aes_decrypt(aes_encrypt('bee', 'a sixteen-b. key'), 'a sixteen-b. key'))",
    takes: [...SHARED_PARAMETERS, NO_BYTES],
    returns: BINARY,
    evaluate: decrypt,
  }),
  scalar({
    name: 'try_aes_decrypt',
    usage: 'try_aes_decrypt(bytes, key[, mode[, padding[, associated_data]]])',
    description: 'As aes_decrypt, but null where that would fail.',
    example: "try_aes_decrypt('bee', 'a sixteen-b. key')",
    takes: [...SHARED_PARAMETERS, NO_BYTES],
    returns: BINARY,
    evaluate: nullOnError(decrypt),
  }),
];
