import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import {
  ApplicationRef,
  ChangeDetectionStrategy,
  Component,
  Directive,
  inject,
  NgModule,
  NgZone,
  provideZoneChangeDetection,
} from '@angular/core';
import { bootstrapApplication, BrowserModule, platformBrowser } from '@angular/platform-browser';
import { KeelModule, loadingInterceptor, provideKeel, SpinnerDirective, Store } from 'ngx-keel';
import { stable, until, waitFor } from '../../testing/wait';
import { zoneless } from '../loading/testing/zoneless';
import { get } from '../spinner/testing/render';
import { moduleClient } from './testing/client';

const config = { store: { historyLimit: 1 }, spinner: { delay: 1, minDuration: 1, label: 'Wait' } };
const template = `<p keelSpinner>{{ store.select('city') }}</p>
  <button id="load" (click)="load()">Load</button>
  <button id="undo" (click)="store.rollback()">Undo</button>`;

@Directive()
class Cities {
  http = inject(HttpClient);
  store = inject(Store);
  city = this.store.register('city', 'Oslo');

  load() {
    this.http.get<string>('/city').subscribe((city) => this.city.set(city));
  }
}

/**
 * Call it in the spec. The JIT compiler queues a module until it next compiles a component, and only
 * then gives the declared ones their directives. TestBed empties that queue after each spec, so a
 * module that is declared as the file loads loses its directives if the first spec compiles nothing.
 */
function declareAppModule() {
  // eslint-disable-next-line @angular-eslint/prefer-standalone
  @Component({ selector: 'keel-app', standalone: false, template })
  class ModuleApp extends Cities {}

  @NgModule({
    declarations: [ModuleApp],
    imports: [BrowserModule, KeelModule.forRoot(config)],
    providers: [provideZoneChangeDetection(), moduleClient()],
    bootstrap: [ModuleApp],
  })
  class AppModule {}

  return AppModule;
}

@Component({
  selector: 'keel-app',
  imports: [SpinnerDirective],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template,
})
class StandaloneApp extends Cities {}

describe('a whole application', () => {
  const indicator = () => get('keel-app .keel-spinner');

  async function loadTwiceAndUndo(app: ApplicationRef) {
    for (const city of ['Lima', 'Pune']) {
      get('#load').click();
      await until(`the spinner to show for ${city}`, indicator);
      expect(indicator().ariaLabel).toBe('Wait');
      app.injector.get(HttpTestingController).expectOne('/city').flush(city);
      await until(`the spinner to go after ${city}`, () => !indicator());
      await stable(app);
      expect(get('keel-app p').textContent).toBe(city);
    }
    get('#undo').click();
    get('#undo').click();
    await stable(app);
    expect(get('keel-app p').textContent).withContext('one step is kept').toBe('Lima');
  }

  let app: ApplicationRef;
  beforeEach(() => void document.body.append(document.createElement('keel-app')));
  afterEach(() => {
    app.destroy();
    get('keel-app')?.remove();
  });

  it('works with NgModules and zone.js', async () => {
    const module = await waitFor(
      'the bootstrap',
      platformBrowser().bootstrapModule(declareAppModule()),
    );
    app = module.injector.get(ApplicationRef);
    expect(app.injector.get(NgZone)).toBeInstanceOf(NgZone);
    await loadTwiceAndUndo(app);
  });

  it('works standalone and zoneless', async () => {
    const starting = bootstrapApplication(StandaloneApp, {
      providers: [
        zoneless(),
        provideKeel(config),
        provideHttpClient(withInterceptors([loadingInterceptor])),
        provideHttpClientTesting(),
      ],
    });
    app = await waitFor('the bootstrap', starting);
    expect(app.injector.get(NgZone)).not.toBeInstanceOf(NgZone);
    await loadTwiceAndUndo(app);
  });
});
