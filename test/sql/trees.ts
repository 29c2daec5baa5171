import { SkepError } from '../../src/types/error.js';

/** The tree without its positions and absent parts. */
export function shape(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(shape);
  if (typeof node !== 'object' || node === null || node instanceof Map || node instanceof Uint8Array) return node;
  const entries = Object.entries(node).filter(([key, value]) => key !== 'at' && value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, shape(value)]));
}

export function errorOf(action: () => unknown): SkepError {
  try {
    action();
  } catch (error) {
    if (error instanceof SkepError) return error;
    throw error;
  }
  throw new Error('Expected an error');
}

export const name = (...parts: string[]) => ({ kind: 'name', parts });
export const table = (...parts: string[]) => ({ kind: 'table', name: parts });
export const int = (value: number) => ({ kind: 'literal', type: { kind: 'int' }, value });
export const text = (value: string) => ({ kind: 'literal', type: { kind: 'string' }, value });
