/** The record of a write under way, which lets the next start complete or undo it. */
export interface Intent {
  readonly id: string;
  /** JSON that only the storage layer reads. */
  readonly body: string;
}

/** Durable storage for intents. A change is on disk when its promise resolves. */
export interface CommitLog {
  /** Adds the intent, or replaces the one with its id. */
  put(intent: Intent): Promise<void>;
  remove(id: string): Promise<void>;
  /** Oldest first. */
  list(): Promise<Intent[]>;
}
