import {
  ApplicationRef,
  ChangeDetectionStrategy,
  Component,
  createComponent,
  EmbeddedViewRef,
  EnvironmentInjector,
  Injector,
  NgZone,
  TemplateRef,
  ViewEncapsulation,
} from '@angular/core';
import { CONTROL, Release, setAttribute, setStyles } from './dom';
import type { SpinnerMode } from './spinner-inputs';

/** What a spinner says about its wait. The progress is from 0 to 1, or NaN if unknown. */
export type Status = [label: string, text: string, progress: number];

/** The `<keel-spinner>` element with what it shows. */
export interface Drawing {
  readonly element: HTMLElement;
  /** The user's template, if there is one. */
  readonly view?: EmbeddedViewRef<unknown>;
  /** Shows the current status. */
  readonly show: () => void;
  readonly remove: Release;
}

/** A component so that Angular adds the styles, with the page's CSP nonce, and removes them. */
@Component({
  selector: 'keel-spinner',
  template: '',
  styleUrl: './indicator.css',
  encapsulation: ViewEncapsulation.None,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class IndicatorElement {}

/**
 * Draws the ring, the bar or the user's template, with the text. The caller puts it on the page.
 */
export function draw(
  injector: Injector,
  mode: SpinnerMode,
  template: TemplateRef<unknown> | null | undefined,
  status: () => Status,
): Drawing {
  const environmentInjector = injector.get(EnvironmentInjector);
  const component = createComponent(IndicatorElement, { environmentInjector });
  const element: HTMLElement = component.location.nativeElement;
  element.className = `keel-spinner keel-spinner-${mode}`;
  const content = addPart(element, 'content');
  const figure = addPart(content, template ? 'template' : mode === 'bar' ? 'track' : 'ring');
  const caption = addPart(content, 'text');
  const standIn = addPart(element, 'meter');

  // The application's template belongs in Angular's zone, which the spinner itself stays out of.
  const view = injector.get(NgZone).run(() => {
    const view = template?.createEmbeddedView({});
    if (view) injector.get(ApplicationRef).attachView(view);
    return view;
  });
  figure.append(...(view?.rootNodes ?? []));

  const show = (): void => {
    const [label, text, progress] = status();
    const percent = isNaN(progress)
      ? null
      : `${Math.round(Math.max(0, Math.min(progress, 1)) * 100)}`;
    if (caption.textContent !== text) caption.textContent = text;
    element.classList.toggle('keel-spinner-progress', !!percent);
    setStyles(element, { '--_done': percent ? `${percent}%` : '' });

    // A screen reader does not look inside a progressbar, so controls need the role beside them.
    const meter = figure.querySelector(CONTROL) ? standIn : element;
    for (const part of [element, standIn]) {
      setAttribute(part, 'role', part === meter ? 'progressbar' : null);
      setAttribute(part, 'aria-label', part === meter ? label : null);
      setAttribute(part, 'aria-valuenow', part === meter ? percent : null);
    }
  };
  const remove = (): void => {
    view?.destroy();
    component.destroy();
  };
  return { element, view, show, remove };
}

function addPart(parent: Element, name: string): HTMLElement {
  const part = document.createElement('span');
  part.className = `keel-spinner-${name}`;
  parent.append(part);
  return part;
}
