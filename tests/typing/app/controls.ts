import {
  Component,
  Directive,
  ElementRef,
  EventEmitter,
  inject,
  Input,
  Output,
  ViewEncapsulation,
} from '@angular/core';
import { FormsModule } from '@angular/forms';

// These use decorators, since signal inputs need a build step that this application does without.

@Directive({
  selector: '[appEditable]',
  host: {
    contenteditable: 'plaintext-only',
    role: 'textbox',
    '(input)': 'textChange.emit(element.textContent)',
  },
})
export class Editable {
  protected readonly element: HTMLElement = inject(ElementRef).nativeElement;
  @Output() readonly textChange = new EventEmitter<string>();

  @Input() set text(text: string) {
    if (this.element.textContent !== text) this.element.textContent = text;
  }
}

@Component({
  selector: 'app-shadow-input',
  imports: [FormsModule],
  encapsulation: ViewEncapsulation.ShadowDom,
  template: `<input
    aria-label="Shadow"
    [ngModel]="text"
    (ngModelChange)="textChange.emit($event)"
  />`,
})
export class ShadowInput {
  @Input() text = '';
  @Output() readonly textChange = new EventEmitter<string>();
}
