import { linkedSignal, Resource, Signal } from '@angular/core';

/** A resource's value, which stays on show while the next one loads. */
export function latest<T>(resource: Resource<T | undefined>): Signal<T | undefined> {
  return linkedSignal({
    source: () => ({
      loading: resource.isLoading(),
      value: resource.hasValue() ? resource.value() : undefined,
    }),
    computation: ({ loading, value }, previous) => (loading ? previous?.value : value),
  });
}
