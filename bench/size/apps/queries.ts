import { provideHttpClient } from '@angular/common/http';
import { Component } from '@angular/core';
import { ObjList, queryById, queryOf, receive, rest, sync } from 'ngx-keel';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: NAMES })
class App {
  readonly list = new ObjList<{ id: string }>([], 'id');
  readonly server = sync(this.list, rest('names'), { load: false });
  readonly first = queryById(this.list, () => 'Oslo');
  readonly names = queryOf(this.list, () => ({ page: 1 })).ids;

  add(): void {
    receive(this.list, { upsert: [{ id: 'Lima' }] });
  }
}

start(App, provideHttpClient());
