import { Component } from '@angular/core';
import { ObjList } from 'ngx-keel';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: NAMES })
class App {
  readonly list = new ObjList(['Oslo']);
  readonly names = this.list.value;

  add(): void {
    this.list.add('Lima');
  }
}

start(App);
