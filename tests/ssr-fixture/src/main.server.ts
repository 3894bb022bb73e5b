import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { App, appConfig } from './app';

/** Renders one request, in an application of its own. */
export function render(url: string, document: string): Promise<string> {
  const providers = [...appConfig.providers, provideServerRendering()];
  return renderApplication((context) => bootstrapApplication(App, { providers }, context), {
    url,
    document,
    allowedHosts: ['127.0.0.1'],
  });
}
