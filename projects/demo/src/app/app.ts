import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { SpinnerDirective } from 'ngx-keel';
import { routes } from './app.routes';
import { Preferences } from './shared/preferences';

@Component({
  selector: 'app-root',
  imports: [FormsModule, RouterLink, RouterLinkActive, RouterOutlet, SpinnerDirective],
  templateUrl: './app.html',
  styleUrl: './app.css',
  host: { '[class]': 'preferences.value().theme' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {
  protected readonly preferences = inject(Preferences);
  protected readonly pages = routes.filter((route) => route.title);
}
