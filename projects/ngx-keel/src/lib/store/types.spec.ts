import { InjectionToken, Signal } from '@angular/core';
import {
  IHolder,
  Informer,
  ObjList,
  optimistic,
  provideObjList,
  provideState,
  State,
  Store,
  storeKey,
  transaction,
} from 'ngx-keel';
import { Observable, of } from 'rxjs';

// The compiler is what checks this file: a wrong type or an unused @ts-expect-error fails the run.
type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? 1 : 0;
const typeOf = <Actual>(value: Actual) => ({
  is: <Expected>(...proof: Same<Actual, Expected> extends 1 ? [] : [wrongType: never]) =>
    void [value, proof],
});

interface Todo {
  id: string;
  title: string;
  done: boolean;
}

export function documentedCalls() {
  const state = new State(0);
  typeOf(state.value).is<Signal<number>>();
  typeOf(new ObjList([1, 2]).value).is<Signal<number[]>>();
  typeOf(new ObjList([{ id: 'a' }], 'id').get(0)).is<{ id: string } | undefined>();
  typeOf(new ObjList<Todo, number>().ids$).is<Observable<number[]>>();
  const holders: IHolder<number>[] = [state, new Informer<number>()];

  const people = new ObjList<{ name: string; id: string }>([], 'id');
  typeOf(people.add$1({ name: 'Ada' })).is<Observable<number>>();
  const todos = new ObjList<Todo>([{ title: '', done: false }], 'id');
  typeOf(todos.add({ id: null, title: '', done: false })).is<Todo>();
  todos.upsert({ id: 'a', done: true });
  todos.update((rows) => [...rows, { title: '', done: false }]);
  const asState: State<Todo[]> = todos;

  const store = new Store();
  const key = storeKey<number>('count');
  typeOf(store.register(key, 0)).is<State<number>>();
  typeOf(store.register('plain', 'text')).is<State<string>>();
  typeOf(store.select$(key)).is<Observable<number | undefined>>();
  typeOf(store.select<Todo>('plain')).is<Todo | undefined>();
  typeOf(store.attach('todos', todos)).is<ObjList<Todo>>();
  store.register$1(key, (data) => typeOf(data).is<number>());
  store.update(key, (count) => count + 1);
  store.update('plain', (text: string) => text.trim());
  store.set(storeKey<'light' | 'dark'>('theme'), 'dark');

  typeOf(transaction(() => 1 + 1)).is<number>();
  typeOf(optimistic(() => todos.pop(), of('saved'))).is<Promise<string>>();
  return [holders, asState, <T>(list: ObjList<T>, row: T) => list.add(row)];
}

export function wrongCalls(state: State<number>, todos: ObjList<Todo>, store: Store) {
  const key = storeKey<number>('count');
  // @ts-expect-error not a number
  state.set('1');
  // @ts-expect-error not a number
  state.update((n) => `${n}`);
  // @ts-expect-error the signal is read-only
  state.value.set(1);
  // @ts-expect-error `done` cannot be the id, so it cannot be left out
  todos.add({ id: 'a', title: '' });
  // @ts-expect-error only one field can be the id
  todos.add({ done: true });
  // @ts-expect-error no such field
  todos.updateById('a', { titel: '' });
  // @ts-expect-error ids are strings here
  todos.findById(1);
  // @ts-expect-error the key is for numbers
  store.set(key, 'text');
  // @ts-expect-error the key is for numbers
  store.update(key, () => 'text');
  // @ts-expect-error the key is for numbers
  store.register(key, null);
  // @ts-expect-error the key is for numbers
  store.select<string>(key);
  // @ts-expect-error not a holder
  store.attach('plain', {});
  // @ts-expect-error the token is for numbers
  provideState(new InjectionToken<State<number>>(''), 'text');
  // @ts-expect-error the token is for todos
  provideObjList(new InjectionToken<ObjList<Todo>>(''), [1]);
  // @ts-expect-error a request is an observable or a promise
  optimistic(() => {}, 5);
}
