import { bootstrapApplication } from '@angular/platform-browser';
import { App, appConfig } from './app';

bootstrapApplication(App, appConfig)
  .then((app) => app.whenStable())
  .then(() => document.documentElement.setAttribute('data-stable', ''));
