import { Component } from '@angular/core';
import { modelOf, ObjList } from 'ngx-keel';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: NAMES })
class App {
  readonly list = new ObjList(['Oslo']);
  readonly names = modelOf(this.list);

  add(): void {
    this.list.add('Lima');
  }
}

start(App);
