import { Component, computed } from '@angular/core';
import { groupsOf, ObjList, sumOf, viewOf } from 'ngx-keel';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: NAMES })
class App {
  readonly list = new ObjList(['Oslo']);
  readonly sorted = viewOf(this.list, { sortBy: (name) => name });
  readonly groups = groupsOf(this.sorted, (name) => name[0]);
  readonly letters = sumOf(this.list, (name) => name.length);
  readonly names = computed(() => this.groups.get('O').slice(0, this.letters()));

  add(): void {
    this.list.add('Lima');
  }
}

start(App);
