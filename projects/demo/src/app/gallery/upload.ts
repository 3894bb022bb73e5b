import { PercentPipe } from '@angular/common';
import { HttpClient, HttpErrorResponse, HttpEventType } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, OnDestroy, signal } from '@angular/core';
import { loadingContext, LoadingEmitter, SpinnerDirective } from 'ngx-keel';
import { Subscription } from 'rxjs';

const SAMPLE_BYTES = 40_000_000;

/** A real upload, with its percent and a way to cancel it. */
@Component({
  selector: 'app-upload',
  imports: [PercentPipe, SpinnerDirective],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack', role: 'group', 'aria-label': 'Upload' },
  styleUrl: './surfaces.css',
  template: `
    <div class="row">
      <h2 class="grow">Upload</h2>
      <button #sample (click)="sendSample()">Send a sample</button>
    </div>
    <div
      class="panel stack"
      [keelSpinner]="uploading"
      keelSpinnerLabel="Sending"
      [keelSpinnerText]="'Sending, ' + (progress() | percent)"
      [keelSpinnerProgress]="progress()"
    >
      <input #picker type="file" hidden (change)="sendChosen(picker)" />
      <div><button (click)="picker.click()">Choose a file</button></div>
    </div>
    <div class="row">
      <p class="muted grow" role="status">{{ outcome() }}</p>
      @if (uploading.isActive) {
        <button (click)="cancel(); sample.focus()">Cancel</button>
      }
    </div>
  `,
})
export class Upload implements OnDestroy {
  private readonly http = inject(HttpClient);
  private request?: Subscription;
  protected readonly uploading = new LoadingEmitter();
  protected readonly progress = signal(0);
  protected readonly outcome = signal('The server counts the bytes and keeps none.');

  ngOnDestroy(): void {
    this.request?.unsubscribe();
  }

  protected sendSample(): void {
    this.send(new Blob([new Uint8Array(SAMPLE_BYTES)]));
  }

  protected sendChosen(picker: HTMLInputElement): void {
    if (picker.files?.length) this.send(picker.files[0]);
    // So that choosing the same file again is a change.
    picker.value = '';
  }

  protected cancel(): void {
    this.request?.unsubscribe();
    this.outcome.set('Cancelled.');
  }

  private send(file: Blob): void {
    this.request?.unsubscribe();
    this.progress.set(0);
    this.outcome.set('');
    this.request = this.http
      .post<{ bytes: number }>('/api/upload', file, {
        context: loadingContext(this.uploading),
        observe: 'events',
        reportProgress: true,
      })
      .subscribe({
        next: (event) => {
          if (event.type === HttpEventType.UploadProgress) {
            this.progress.set(event.loaded / file.size);
          } else if (event.type === HttpEventType.Response) {
            this.outcome.set(`The server got ${event.body!.bytes.toLocaleString('en')} bytes.`);
          }
        },
        error: ({ error }: HttpErrorResponse) => this.outcome.set(error?.message ?? 'It failed.'),
      });
  }
}
