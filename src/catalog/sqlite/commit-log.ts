import type { CommitLog, Intent } from '../../storage/commit-log.js';
import type { SqliteFile } from './file.js';

export class SqliteCommitLog implements CommitLog {
  constructor(private readonly file: SqliteFile) {}

  async put({ id, body }: Intent): Promise<void> {
    this.file.run(
      'INSERT INTO intents (id, body) VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET body = excluded.body',
      id,
      body,
    );
  }

  async remove(id: string): Promise<void> {
    this.file.run('DELETE FROM intents WHERE id = ?', id);
  }

  async list(): Promise<Intent[]> {
    return this.file.all<Intent>('SELECT id, body FROM intents ORDER BY sequence');
  }
}
