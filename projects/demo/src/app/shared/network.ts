import { HttpInterceptorFn } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import { State } from 'ngx-keel';

export interface NetworkConditions {
  /** Milliseconds that the server waits before it answers. */
  latency: number;
  /** The share of requests that fail, from 0 to 1. */
  failureRate: number;
}

export const NETWORK = new InjectionToken<State<NetworkConditions>>('network conditions');

/** Asks the server to be as slow and as unreliable as the page's controls say. */
export const networkInterceptor: HttpInterceptorFn = (request, next) => {
  const { latency, failureRate } = inject(NETWORK).value();
  const setHeaders = {
    'X-Latency': request.headers.get('X-Latency') ?? `${latency}`,
    'X-Fail': request.headers.get('X-Fail') ?? `${Math.random() < failureRate}`,
  };
  return next(request.clone({ setHeaders }));
};
