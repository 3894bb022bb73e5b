import { DestroyRef, inject, InjectionToken, Provider } from '@angular/core';
import { NewRow, ObjList } from '../holders/obj-list';
import { State, StateOptions } from '../holders/state';

/**
 * Provides a `State` under a token. It is destroyed with the injector that made it.
 *
 * ```ts
 * const COUNT = new InjectionToken<State<number>>('count');
 * const providers = [provideState(COUNT, 0)];
 * ```
 */
export function provideState<T>(
  token: InjectionToken<State<T>>,
  ...args: [initial?: NoInfer<T>, options?: StateOptions<T>]
): Provider {
  return provideHolder(token, () => new State<T>(...args));
}

/**
 * Provides an `ObjList` under a token. It is destroyed with the injector that made it.
 *
 * ```ts
 * const TODOS = new InjectionToken<ObjList<Todo>>('todos');
 * const providers = [provideObjList(TODOS, [], 'id')];
 * ```
 */
export function provideObjList<T, ID = string>(
  token: InjectionToken<ObjList<T, ID>>,
  initialContent?: readonly NoInfer<NewRow<T, ID>>[],
  idField?: string,
  idGenerator?: () => NoInfer<ID>,
): Provider {
  return provideHolder(token, () => new ObjList<T, ID>(initialContent, idField, idGenerator));
}

function provideHolder<H extends { destroy(): void }>(
  token: InjectionToken<H>,
  create: () => H,
): Provider {
  return {
    provide: token,
    useFactory: (): H => {
      const holder = create();
      // A component's injector calls ngOnDestroy only on what it made from a class.
      inject(DestroyRef).onDestroy(() => holder.destroy());
      return holder;
    },
  };
}
