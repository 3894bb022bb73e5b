import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import * as keel from 'ngx-keel';
import { NAMES, start } from './start';

@Component({
  selector: 'app-root',
  imports: [keel.SpinnerDirective],
  template: '<main keelSpinner>' + NAMES + '</main>',
})
class App {
  readonly http = inject(HttpClient);
  readonly list = inject(keel.Store).attach('names', new keel.ObjList(['Oslo']));
  readonly names = this.list.value;

  add(): void {
    void keel.optimistic(() => this.list.add('Lima'), this.http.post('names', 'Lima'));
  }
}

// Keeps every export in the bundle, a future one too.
Object.assign(globalThis, { keel });

start(App, keel.provideKeel(), provideHttpClient(withInterceptors([keel.loadingInterceptor])));
