import { provideHttpClient } from '@angular/common/http';
import { Component } from '@angular/core';
import { ObjList, receive, rest, sync } from 'ngx-keel';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: NAMES })
class App {
  readonly list = new ObjList<{ id: string }>([], 'id');
  readonly server = sync(this.list, rest('names'));
  readonly names = this.list.ids;

  add(): void {
    receive(this.list, { upsert: [{ id: 'Lima' }] });
  }
}

start(App, provideHttpClient());
