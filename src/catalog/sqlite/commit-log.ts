import type { CommitLog, Intent, QueueEntry } from '../../storage/commit-log.js';
import type { SqliteFile } from './file.js';

/** Nothing in it outlives a process, so it is no part of the file's format version. */
const QUEUE = 'CREATE TABLE IF NOT EXISTS queue (ticket INTEGER PRIMARY KEY AUTOINCREMENT, body TEXT NOT NULL) STRICT';

export class SqliteCommitLog implements CommitLog {
  constructor(private readonly file: SqliteFile) {
    file.run(QUEUE);
  }

  async put({ id, body }: Intent): Promise<void> {
    this.file.run(
      'INSERT INTO intents (id, body) VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET body = excluded.body',
      id,
      body,
    );
  }

  async remove(id: string): Promise<void> {
    this.file.withoutSync(() => this.file.run('DELETE FROM intents WHERE id = ?', id));
  }

  async list(): Promise<Intent[]> {
    return this.file.all<Intent>('SELECT id, body FROM intents ORDER BY sequence');
  }

  async enqueue(bodies: readonly string[]): Promise<number[]> {
    const insert = 'INSERT INTO queue (body) SELECT value FROM json_each(?) RETURNING ticket';
    const rows = this.file.withoutSync(() => this.file.all<{ ticket: number }>(insert, JSON.stringify(bodies)));
    return rows.map((row) => row.ticket).sort((a, b) => a - b);
  }

  async amend({ ticket, body }: QueueEntry): Promise<void> {
    this.file.withoutSync(() => this.file.run('UPDATE queue SET body = ? WHERE ticket = ?', body, ticket));
  }

  async dequeue(ticket: number): Promise<void> {
    this.file.withoutSync(() => this.file.run('DELETE FROM queue WHERE ticket = ?', ticket));
  }

  async entriesBefore(ticket: number): Promise<QueueEntry[]> {
    return this.file.all<QueueEntry>('SELECT ticket, body FROM queue WHERE ticket < ?', ticket);
  }
}
