import { HttpErrorResponse, HttpInterceptorFn } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import { State } from 'ngx-keel';
import { throwError } from 'rxjs';

export interface NetworkConditions {
  /** Milliseconds that the server waits before it answers. */
  latency: number;
  /** The share of requests that fail, from 0 to 1. */
  failureRate: number;
  /** The server refuses every write. */
  refusing?: boolean;
  /** The server refuses every request for the trip, with a 401. */
  sessionExpired?: boolean;
  /** No request leaves the page. */
  offline?: boolean;
}

export const NETWORK = new InjectionToken<State<NetworkConditions>>('network conditions');

/** Makes the network and the server as bad as the page's controls say. */
export const networkInterceptor: HttpInterceptorFn = (request, next) => {
  const {
    latency,
    failureRate,
    refusing = false,
    sessionExpired = false,
    offline,
  } = inject(NETWORK).value();
  if (offline) return throwError(() => new HttpErrorResponse({ status: 0, url: request.url }));
  const setHeaders = {
    'X-Latency': request.headers.get('X-Latency') ?? `${latency}`,
    'X-Fail': request.headers.get('X-Fail') ?? `${Math.random() < failureRate}`,
    'X-Refuse': `${refusing}`,
    'X-Session-Expired': `${sessionExpired}`,
  };
  return next(request.clone({ setHeaders }));
};

/** Gives the page the signs that a browser gives when it loses or regains its network. */
export function pretendOffline(offline: boolean): void {
  if (offline) Object.defineProperty(navigator, 'onLine', { value: false, configurable: true });
  else Reflect.deleteProperty(navigator, 'onLine');
  dispatchEvent(new Event(offline ? 'offline' : 'online'));
}
