import { provideHttpClient } from '@angular/common/http';
import { Component } from '@angular/core';
import { ObjList, receive, refer, rest, sync } from 'ngx-keel';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: NAMES })
class App {
  readonly list = new ObjList<{ id: string; nearId?: string }>([], 'id');
  readonly server = sync(this.list, rest('names'));
  readonly names = this.list.ids;

  constructor() {
    refer(this.list, 'nearId', this.list, { cascade: true });
  }

  add(): void {
    receive(this.list, { upsert: [{ id: 'Lima' }] });
  }
}

start(App, provideHttpClient());
