// An application whose template each test supplies. It is compiled in the browser.
import '@angular/compiler';
import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideLocationMocks } from '@angular/common/testing';
import {
  afterNextRender,
  ApplicationRef,
  Component,
  ErrorHandler,
  inject,
  Injector,
  provideBrowserGlobalErrorListeners,
  provideZonelessChangeDetection,
  signal,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatAutocompleteModule } from '@angular/material/autocomplete';
import { MatButtonModule } from '@angular/material/button';
import { MATERIAL_ANIMATIONS } from '@angular/material/core';
import { MatDialog, MatDialogModule } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { MatProgressBarModule } from '@angular/material/progress-bar';
import { MatSelectModule } from '@angular/material/select';
import { MatTabsModule } from '@angular/material/tabs';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, Router, RouterOutlet } from '@angular/router';
import { LoadingEmitter, loadingInterceptor, provideKeel, SpinnerDirective } from 'ngx-keel';
import { provideRouterLoading } from 'ngx-keel/router';
import { Observable } from 'rxjs';

@Component({
  selector: 'app-question',
  imports: [MatButtonModule, MatDialogModule],
  template: `<h2 mat-dialog-title>Are you sure?</h2>
    <button id="yes" mat-button [mat-dialog-close]="true">Yes</button>`,
})
class Question {}

/** What a test's template can use. */
class Page {
  readonly #http = inject(HttpClient);
  readonly #dialog = inject(MatDialog);
  readonly #injector = inject(Injector);
  readonly router = inject(Router);
  readonly loading = inject(LoadingEmitter);
  readonly busy = signal(false);
  readonly log: unknown[] = [];
  name = '';

  /** Makes a request that the test answers. A failure opens a dialog. */
  load(next?: () => void): void {
    this.log.push('request');
    this.#http.post('/work', {}).subscribe({ next, error: () => this.ask() });
  }

  loadAndFocus(field: HTMLElement): void {
    this.load(() => afterNextRender(() => field.focus(), { injector: this.#injector }));
  }

  ask(): Observable<boolean> {
    const answer = this.#dialog.open(Question).afterClosed();
    answer.subscribe((yes) => this.log.push(yes ? 'yes' : 'dismissed'));
    return answer;
  }
}

const imports = [
  FormsModule,
  MatAutocompleteModule,
  MatButtonModule,
  MatInputModule,
  MatProgressBarModule,
  MatSelectModule,
  MatTabsModule,
  RouterOutlet,
  SpinnerDirective,
];

let application: ApplicationRef | undefined;
const errors: string[] = [];
const warnings: string[] = [];
console.warn = (message) => warnings.push(`${message}`);

/** Replaces the application with one that shows `template`, and makes its page `window.app`. */
async function mount(template: string): Promise<void> {
  application?.destroy();
  errors.length = warnings.length = 0;
  document.body.replaceChildren(document.createElement('app-root'));
  scrollTo(0, 0);

  const root = Component({ selector: 'app-root', imports, template })(class extends Page {});
  const page = (): Page => application!.components[0].instance;
  application = await bootstrapApplication(root, {
    providers: [
      provideZonelessChangeDetection(),
      provideBrowserGlobalErrorListeners(),
      {
        provide: ErrorHandler,
        useValue: { handleError: (error: Error) => errors.push(`${error}`) },
      },
      { provide: MATERIAL_ANIMATIONS, useValue: { animationsDisabled: true } },
      provideHttpClient(withInterceptors([loadingInterceptor])),
      provideKeel({ spinner: { delay: 10, minDuration: 10 } }),
      provideLocationMocks(),
      provideRouter([
        { path: 'edit', children: [], canDeactivate: [() => page().ask()] },
        { path: '**', children: [] },
      ]),
      provideRouterLoading(),
    ],
  });
  await application.whenStable();
  Object.assign(window, { app: page() });
}

Object.assign(window, { mount, errors, warnings });
