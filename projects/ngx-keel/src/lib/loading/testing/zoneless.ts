import { provideZonelessChangeDetection } from '@angular/core';

/** Zoneless change detection, without its warning that Karma's page has zone.js loaded. */
export function zoneless() {
  const { warn } = console;
  console.warn = () => {};
  try {
    return provideZonelessChangeDetection();
  } finally {
    console.warn = warn;
  }
}
