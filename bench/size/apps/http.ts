import { HttpClient, provideHttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { NAMES, start } from './start';

@Component({ selector: 'app-root', template: '<main>' + NAMES + '</main>' })
class App {
  readonly http = inject(HttpClient);
  readonly names = signal(['Oslo']);

  add(): void {
    this.http.get<string[]>('names').subscribe((names) => this.names.set(names));
  }
}

start(App, provideHttpClient());
