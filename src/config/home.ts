import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Where Skep is installed. This module lies two folders down, whether in src/config/ or built into dist/lib/. */
export const SKEP_HOME = resolve(fileURLToPath(import.meta.url), '../../..');
