import { Component, signal } from '@angular/core';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: NAMES })
class App {
  readonly names = signal(['Oslo']);

  add(): void {
    this.names.update((names) => [...names, 'Lima']);
  }
}

start(App);
