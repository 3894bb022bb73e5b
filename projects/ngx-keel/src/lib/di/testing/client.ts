import { provideHttpClient, withInterceptorsFromDi } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';

/** An HttpClient as an NgModule application has it, whose requests the spec answers. */
export const moduleClient = (...more: unknown[]): any[] => [
  provideHttpClient(withInterceptorsFromDi()),
  more,
  provideHttpClientTesting(),
];
