import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';

// Each line that says BAD must be reported, and no other.
const PAGE = `# A \`page$\`, and more

[Good](#a-page-and-more), [good](page.md), [not followed](https://example.com/missing),
[BAD](missing.md)

| Link                      |
| ------------------------- |
| [BAD](page.md#no-heading) |

![BAD](missing.png)

<img alt="BAD" src="missing.svg">

~~~ts
import { KeelError } from 'ngx-keel';
import { Missing } from 'ngx-keel'; // BAD
const first: number = null; // BAD
it('has Jasmine', () => expect(KeelError).toBeDefined());
~~~

~~~ts
import { form } from '@angular/forms/signals';
~~~

- In a list:

  ~~~ts
  import { Component } from '@angular/core';
  @Component({
    template: \`
      {{ title }}
      {{ titel }} BAD
    \`,
  })
  export class Page {
    title = first; // BAD
  }
  ~~~
`;

test('the docs check names the line of each wrong example and link', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'keel-docs-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const page = join(folder, 'page.md');
  writeFileSync(page, PAGE);

  const { status, stdout, stderr } = spawnSync(process.execPath, ['scripts/docs/check.mjs', page]);

  const reported = [...String(stderr).matchAll(/page\.md:(\d+):/g)].map(([, line]) => +line);
  const bad = PAGE.split('\n').flatMap((line, index) => (line.includes('BAD') ? [index + 1] : []));
  assert.deepEqual(reported, bad, String(stderr));
  assert.match(String(stdout), /left to .*: 1\./);
  assert.equal(status, 1);
});
