import { HttpClient, provideHttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { ObjList } from 'ngx-keel';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: NAMES })
class App {
  readonly http = inject(HttpClient);
  readonly list = new ObjList<{ id: string }>([], 'id');
  readonly names = this.list.ids;

  add(): void {
    this.http.get<{ id: string }[]>('names').subscribe((rows) => this.list.set(rows));
  }
}

start(App, provideHttpClient());
