import { expect, test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

test('a model works where there is no DOM, as in server rendering', () => {
  const program = `
    import '@angular/compiler';
    import { modelOf, ObjList } from 'ngx-keel';
    const list = new ObjList([{ id: 'a', name: '' }], 'id');
    const model = modelOf(list, 'a', { fallback: {} });
    model.set({ id: 'a', name: 'Ann' });
    console.log(typeof document, model().name, modelOf(list)()[0].name);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', program], {
    cwd: join(__dirname, '../../..'),
    env: {},
  });
  expect(`${output}`).toBe('undefined Ann Ann\n');
});
