import { randomUUID, timingSafeEqual } from 'node:crypto';
import { SkepError } from '../types/error.js';

/** Names a session or an operation. Both parts are UUIDs: the id may be shown to anyone, the secret only to its client. */
export interface Handle {
  readonly id: string;
  readonly secret: string;
}

export function newHandle(): Handle {
  return { id: randomUUID(), secret: randomUUID() };
}

/** The open sessions or operations, by handle. */
export class HandleTable<T extends { readonly handle: Handle }> {
  private readonly entries = new Map<string, T>();

  constructor(private readonly kind: 'Session' | 'Operation') {}

  add(entry: T): void {
    this.entries.set(entry.handle.id, entry);
  }

  remove(entry: T): void {
    this.entries.delete(entry.handle.id);
  }

  all(): T[] {
    return [...this.entries.values()];
  }

  find(handle: Handle): T {
    const entry = this.entries.get(handle.id);
    if (entry && sameSecret(entry.handle.secret, handle.secret)) return entry;
    // Clients reconnect when they see the words "Invalid SessionHandle".
    const detail = `Invalid ${this.kind}Handle: ${handle.id} was closed, has expired or is not from this server.`;
    throw new SkepError('INVALID_HANDLE', detail);
  }
}

function sameSecret(expected: string, given: string): boolean {
  const [left, right] = [Buffer.from(expected), Buffer.from(given)];
  return left.length === right.length && timingSafeEqual(left, right);
}
