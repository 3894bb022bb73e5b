import { HttpErrorResponse, HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { tap } from 'rxjs';
import { SignInDialog } from './sign-in-dialog';

const DIALOG = { id: 'sign-in', disableClose: true };

/** On a 401, asks for the password over the page, so that unsaved changes stay. */
export const signInInterceptor: HttpInterceptorFn = (request, next) => {
  const dialog = inject(MatDialog);
  return next(request).pipe(
    tap({
      error: ({ status }: HttpErrorResponse) => {
        if (status === 401 && !dialog.getDialogById(DIALOG.id)) dialog.open(SignInDialog, DIALOG);
      },
    }),
  );
};
