import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { Backend } from 'ngx-keel';
import { map } from 'rxjs';
import { Settings } from './rows';

export const SETTINGS_ID = 'settings';

/** The server's settings are one object without an id. Here they are a list of one row. */
export function settingsBackend(): Backend<Settings, string> {
  const http = inject(HttpClient);
  const withId = (settings: Settings): Settings => ({ ...settings, id: SETTINGS_ID });
  return {
    load: () => http.get<Settings>('/api/settings').pipe(map((settings) => [withId(settings)])),
    update: (_id, patch) => http.patch<Settings>('/api/settings', patch).pipe(map(withId)),
  };
}
