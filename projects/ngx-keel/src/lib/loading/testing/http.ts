import {
  HttpClient,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { LoadingEmitter, loadingInterceptor } from 'ngx-keel';

/** An application with these interceptors, whose requests the spec answers. */
export function setUpHttp(
  interceptors: HttpInterceptorFn[] = [loadingInterceptor],
  providers: unknown[] = [],
) {
  TestBed.configureTestingModule({
    providers: [
      provideHttpClient(withInterceptors(interceptors)),
      provideHttpClientTesting(),
      providers,
    ],
  });
  return {
    http: TestBed.inject(HttpClient),
    server: TestBed.inject(HttpTestingController),
    loading: TestBed.inject(LoadingEmitter),
  };
}
