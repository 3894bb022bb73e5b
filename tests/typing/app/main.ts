import '@angular/compiler';
import { provideHttpClient } from '@angular/common/http';
import { provideZoneChangeDetection, provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { OrderPage } from './order-page';

async function start(): Promise<void> {
  const hasZone = location.search === '?zone';
  if (hasZone) await import('zone.js');
  const changeDetection = hasZone ? provideZoneChangeDetection() : provideZonelessChangeDetection();
  await bootstrapApplication(OrderPage, { providers: [changeDetection, provideHttpClient()] });
}

void start();
