import type { DecodedFormat } from '../../../plan/decoded-formats.js';
import type { Decoder } from './decoder.js';

/** Each is loaded when a thread first meets its format. */
const DECODERS: Record<DecodedFormat['kind'], () => Promise<Decoder>> = {
  orc: async () => (await import('../orc/decoder.js')).orcDecoder,
  avro: async () => (await import('../avro/decoder.js')).avroDecoder,
  sequence: async () => (await import('../sequence/decoder.js')).sequenceDecoder,
  rcfile: async () => (await import('../rcfile/decoder.js')).rcFileDecoder,
  delimited: async () => (await import('../delimited/decoder.js')).delimitedDecoder,
};

export async function decoderOf({ kind }: DecodedFormat): Promise<Decoder> {
  return DECODERS[kind]();
}
