import { ChangeDetectionStrategy, Component } from '@angular/core';

@Component({
  selector: 'app-planner',
  template: '<h1>Your trip</h1>',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Planner {}
