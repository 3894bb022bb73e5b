import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { loadingInterceptor, SpinnerDirective } from 'ngx-keel';
import { NAMES, start } from './start';

@Component({
  selector: 'app-root',
  imports: [SpinnerDirective],
  template: '<main keelSpinner>' + NAMES + '</main>',
})
class App {
  readonly http = inject(HttpClient);
  readonly names = signal(['Oslo']);

  add(): void {
    this.http.get<string[]>('names').subscribe((names) => this.names.set(names));
  }
}

start(App, provideHttpClient(withInterceptors([loadingInterceptor])));
