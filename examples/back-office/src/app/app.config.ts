import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationConfig, provideBrowserGlobalErrorListeners } from '@angular/core';
import { Field } from '@angular/forms/signals';
import { ErrorStateMatcher } from '@angular/material/core';
import { MAT_FORM_FIELD_DEFAULT_OPTIONS } from '@angular/material/form-field';
import { provideRouter, withComponentInputBinding } from '@angular/router';
import { loadingInterceptor, provideKeel } from 'ngx-keel';
import { routes } from './app.routes';
import { signInInterceptor } from './session/sign-in-interceptor';

/** Material waits for the user to leave a field. With autosave, a refusal should show at once. */
const showErrorsAtOnce: ErrorStateMatcher = {
  isErrorState: (control) => !!control?.invalid,
  isSignalErrorState: (field: Field<unknown> | null) => !!field?.().invalid(),
};

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideRouter(routes, withComponentInputBinding()),
    provideHttpClient(withInterceptors([loadingInterceptor, signInInterceptor])),
    provideKeel(),
    { provide: ErrorStateMatcher, useValue: showErrorsAtOnce },
    { provide: MAT_FORM_FIELD_DEFAULT_OPTIONS, useValue: { appearance: 'outline' } },
  ],
};
