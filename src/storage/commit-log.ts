/** The record of a write under way, which lets any process complete or undo it. */
export interface Intent {
  readonly id: string;
  /** JSON that only the storage layer reads. */
  readonly body: string;
}

/** A place in the queue for some folders. It means nothing once its process is gone. */
export interface QueueEntry {
  /** Higher than that of every entry before it, in any process. */
  readonly ticket: number;
  /** JSON that only the storage layer reads. */
  readonly body: string;
}

/** What the processes on one metastore know of each other's reads and writes. */
export interface CommitLog {
  /** Adds the intent, or replaces the one with its id. It is on disk when this resolves. */
  put(intent: Intent): Promise<void>;
  /** A power cut may bring the intent back, but only if no later change to the metastore survives it. */
  remove(id: string): Promise<void>;
  /** Oldest first. */
  list(): Promise<Intent[]>;

  /** Adds entries with no other between them, and gives their tickets. */
  enqueue(bodies: readonly string[]): Promise<number[]>;
  amend(entry: QueueEntry): Promise<void>;
  dequeue(ticket: number): Promise<void>;
  entriesBefore(ticket: number): Promise<QueueEntry[]>;
}
