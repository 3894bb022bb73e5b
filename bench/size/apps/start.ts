import { ApplicationConfig, provideZonelessChangeDetection, Type } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';

/** The template that every application has, so that they differ only by their use of the library. */
export const NAMES = `
  @for (name of names(); track $index) {
    <p>{{ name }}</p>
  }
  <button (click)="add()">Add</button>
`;

export function start(root: Type<unknown>, ...providers: ApplicationConfig['providers']): void {
  void bootstrapApplication(root, { providers: [provideZonelessChangeDetection(), ...providers] });
}
