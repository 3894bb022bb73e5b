import { HttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatInputModule } from '@angular/material/input';
import { Shop } from '../data/shop';
import { reasonOf } from '../shared/server-messages';

@Component({
  selector: 'app-sign-in-dialog',
  imports: [FormField, MatButton, MatDialogModule, MatInputModule],
  template: `
    <form (submit)="$event.preventDefault(); signIn()">
      <h2 mat-dialog-title>Sign in</h2>
      <mat-dialog-content>
        <p>Unsaved changes are sent once you have signed in.</p>
        <mat-form-field>
          <mat-label>Password</mat-label>
          <input matInput type="password" [formField]="password" />
        </mat-form-field>
        <p role="alert">{{ problem() }}</p>
      </mat-dialog-content>
      <mat-dialog-actions><button matButton="filled">Sign in</button></mat-dialog-actions>
    </form>
  `,
})
export class SignInDialog {
  private readonly http = inject(HttpClient);
  private readonly dialog = inject(MatDialogRef);
  private readonly shop = inject(Shop);
  protected readonly password = form(signal(''));
  protected readonly problem = signal('');

  protected signIn(): void {
    this.http.post('/api/session', { password: this.password().value() }).subscribe({
      next: () => {
        this.dialog.close();
        this.shop.resume();
      },
      error: (error) => this.problem.set(reasonOf(error) || 'The server did not answer.'),
    });
  }
}
