import { Component, inject } from '@angular/core';
import { historyOf, ObjList, State, Store } from 'ngx-keel';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: NAMES })
class App {
  readonly store = inject(Store);
  readonly next = this.store.attach('next', new State('Lima'));
  readonly list = this.store.attach('list', new ObjList<{ id: string; name: string }>([], 'id'));
  readonly names = this.list.ids;

  add(): void {
    if (historyOf(this.store).dirty()) this.store.rollback();
    else this.list.add({ name: this.next.value() });
  }
}

start(App);
