import { Component } from '@angular/core';
import { State } from 'ngx-keel';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: NAMES })
class App {
  readonly state = new State(['Oslo']);
  readonly names = this.state.value;

  add(): void {
    this.state.update((names) => [...names, 'Lima']);
  }
}

start(App);
