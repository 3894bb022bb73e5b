import {
  Component,
  createEnvironmentInjector,
  EnvironmentInjector,
  inject,
  Injectable,
  InjectionToken,
  Injector,
  Provider,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ObjList, provideObjList, provideState, State, Store, StoreService } from 'ngx-keel';
import { DONE, heard } from '../change/testing/observe';

interface Todo {
  id: string;
}

const COUNT = new InjectionToken<State<number>>('count');
const EMPTY = new InjectionToken<State<number>>('empty');
const TODOS = new InjectionToken<ObjList<Todo>>('todos');

@Injectable()
class Todos extends ObjList<Todo> {
  constructor() {
    super([], 'id');
  }
}

@Injectable()
class Tags extends ObjList<string> {}

@Injectable()
class Editor extends Store {}

const providers: Provider[] = [
  State,
  ObjList,
  StoreService,
  Todos,
  Tags,
  Editor,
  provideState(COUNT, 1, { equal: (a, b) => Math.abs(a) === Math.abs(b) }),
  provideState(EMPTY),
  provideObjList(TODOS, [{}], 'id', () => 'generated'),
];

@Component({ template: '', providers })
class Owner {
  injector = inject(Injector);
}

describe('injection', () => {
  it('gives one root store as Store and as StoreService', () => {
    expect(TestBed.inject(Store)).toBe(TestBed.inject(StoreService));
  });

  it('is not needed', () => {
    expect(new StoreService().register('n', 1).value()).toBe(1);
  });

  const hosts = {
    'a component': () => {
      const fixture = TestBed.createComponent(Owner);
      return { injector: fixture.componentInstance.injector, destroy: () => fixture.destroy() };
    },
    'an environment injector': () => {
      const injector = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
      return { injector: injector as Injector, destroy: () => injector.destroy() };
    },
  };

  for (const [name, create] of Object.entries(hosts)) {
    it(`gives ${name} its own holders, by class, by subclass and by token`, () => {
      const [{ injector }, other] = [create(), create()];
      injector.get(COUNT).set(-1);
      injector.get(TODOS).add({ id: 'added' });
      expect([injector.get(State).hasValue(), injector.get(EMPTY).hasValue()]).toEqual([
        false,
        false,
      ]);
      expect([injector.get(ObjList).value(), injector.get(Tags).value()]).toEqual([[], []]);
      expect([injector.get(COUNT).value(), injector.get(Todos).ids()]).toEqual([1, []]);
      expect(other.injector.get(TODOS).ids()).toEqual(['generated']);
      expect(injector.get(StoreService)).not.toBe(TestBed.inject(StoreService));
      expect(injector.get(Editor)).toBeInstanceOf(Editor);
    });

    it(`destroys them with ${name}`, () => {
      const { injector, destroy } = create();
      const streams = [
        ...[State, ObjList, Todos, Tags, COUNT, TODOS].map((t) => injector.get<State<any>>(t).obs$),
        ...[StoreService, Editor].map((type) => injector.get(type).select$('n')),
      ].map(heard);
      destroy();
      expect(streams.map((values) => values.at(-1))).toEqual(Array(8).fill(DONE));
    });
  }
});
