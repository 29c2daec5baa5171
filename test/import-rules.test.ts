import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

test('the import rules catch imports that point up or form a cycle, and no others', () => {
  const project = mkdtempSync(join(tmpdir(), 'skep-imports-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  const files = {
    'src/types/up.ts': "import type { Plan } from '../plan/top.js';",
    'src/plan/top.ts': 'export interface Plan {}',
    'src/planner/down.ts': "import '../plan/top.js';",
    'src/sql/one.ts': "import './other.js';",
    'src/sql/other.ts': "import './one.js';",
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), text);
  }
  const args = ['src', '--config', resolve('.dependency-cruiser.cjs')];
  const { status, stdout } = spawnSync(resolve('node_modules/.bin/depcruise'), args, {
    cwd: project,
    encoding: 'utf8',
  });
  expect(stdout).toContain('types-imports-only-lower-layers');
  expect(stdout).toContain('no-cycles');
  expect(status).toBe(2);
});
