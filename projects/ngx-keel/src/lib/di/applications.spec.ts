import {
  HttpClient,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
} from '@angular/common/http';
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
import { zoneless } from '../loading/testing/zoneless';
import { get, indicator, nextFrame } from '../spinner/testing/render';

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

// eslint-disable-next-line @angular-eslint/prefer-standalone
@Component({ selector: 'keel-app', standalone: false, template })
class ModuleApp extends Cities {}

@NgModule({
  declarations: [ModuleApp],
  imports: [BrowserModule, KeelModule.forRoot(config)],
  providers: [
    provideZoneChangeDetection(),
    provideHttpClient(withInterceptorsFromDi()),
    provideHttpClientTesting(),
  ],
  bootstrap: [ModuleApp],
})
class AppModule {}

@Component({
  selector: 'keel-app',
  imports: [SpinnerDirective],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template,
})
class StandaloneApp extends Cities {}

describe('a whole application', () => {
  async function until(condition: () => unknown) {
    while (!condition()) await nextFrame();
  }

  async function loadTwiceAndUndo(app: ApplicationRef) {
    for (const city of ['Lima', 'Pune']) {
      get('#load').click();
      await until(indicator);
      expect(indicator().ariaLabel).toBe('Wait');
      app.injector.get(HttpTestingController).expectOne('/city').flush(city);
      await until(() => !indicator());
      await app.whenStable();
      expect(get('keel-app p').textContent).toBe(city);
    }
    get('#undo').click();
    get('#undo').click();
    await app.whenStable();
    expect(get('keel-app p').textContent).withContext('one step is kept').toBe('Lima');
  }

  let app: ApplicationRef;
  beforeEach(() => void document.body.append(document.createElement('keel-app')));
  afterEach(() => {
    app.destroy();
    get('keel-app')?.remove();
  });

  it('works with NgModules and zone.js', async () => {
    app = (await platformBrowser().bootstrapModule(AppModule)).injector.get(ApplicationRef);
    expect(app.injector.get(NgZone)).toBeInstanceOf(NgZone);
    await loadTwiceAndUndo(app);
  }, 60_000);

  it('works standalone and zoneless', async () => {
    app = await bootstrapApplication(StandaloneApp, {
      providers: [
        zoneless(),
        provideKeel(config),
        provideHttpClient(withInterceptors([loadingInterceptor])),
        provideHttpClientTesting(),
      ],
    });
    expect(app.injector.get(NgZone)).not.toBeInstanceOf(NgZone);
    await loadTwiceAndUndo(app);
  }, 60_000);
});
