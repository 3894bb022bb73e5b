import { Component, inject, Injectable, Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { ObjList, StoreService } from 'ngx-keel';

describe('a page that is left and entered again', () => {
  @Injectable({ providedIn: 'root' })
  class Trip {
    readonly stops = inject(StoreService).attach('stops', new ObjList<string>());
  }

  @Component({ selector: 'keel-with-service', template: '' })
  class WithService {
    readonly stops = inject(Trip).stops;
  }

  @Component({ selector: 'keel-with-root-store', template: '' })
  class WithRootStore extends Trip {}

  @Component({ selector: 'keel-with-own-store', template: '', providers: [StoreService] })
  class WithOwnStore extends Trip {}

  /** The stops that the page has on its second visit, given one on its first. */
  async function stopsOnReturn(component: Type<Trip>) {
    const routes = [
      { path: 'page', component },
      { path: 'away', children: [] },
    ];
    TestBed.configureTestingModule({ providers: [provideRouter(routes)] });
    const harness = await RouterTestingHarness.create();
    (await harness.navigateByUrl('/page', component)).stops.add('Lisbon');
    await harness.navigateByUrl('/away');
    return (await harness.navigateByUrl('/page', component)).stops.value();
  }

  it('finds its state in a service', async () => {
    expect(await stopsOnReturn(WithService)).toEqual(['Lisbon']);
  });

  it('starts afresh with a store of its own', async () => {
    expect(await stopsOnReturn(WithOwnStore)).toEqual([]);
  });

  it("is told of both when it registers in the application's store again", async () => {
    await expectAsync(stopsOnReturn(WithRootStore)).toBeRejectedWithError(
      /component.*service.*providers: \[StoreService\]/,
    );
  });
});
