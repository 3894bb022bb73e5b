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
import { blockRegion, BUTTON } from './blocking';
import { FocusKeeper } from './focus-keeper';
import { followHost, themeOf } from './follow-host';
import { Frames } from './frames';
import { holdAttribute, Release } from './hold-attribute';
import { setStyles } from './styles';
import { openInTopLayer } from './top-layer';

/** @inline */
export type SpinnerMode = 'overlay' | 'inline' | 'fullscreen' | 'bar';

/** A component so that Angular adds the styles, with the page's CSP nonce, and removes them. */
@Component({
  selector: 'keel-spinner',
  template: '<span class="keel-spinner-content"></span>',
  styleUrl: './indicator.css',
  encapsulation: ViewEncapsulation.None,
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'keel-spinner', role: 'progressbar' },
})
export class IndicatorElement {}

/** One showing of a spinner: it is on the page from construction until `remove()`. */
export class Indicator {
  /** The user's template, if there is one. */
  readonly view?: EmbeddedViewRef<unknown>;
  readonly #element: HTMLElement;
  readonly #releases: Release[] = [];

  constructor(
    host: HTMLElement,
    injector: Injector,
    mode: SpinnerMode,
    block: boolean,
    template?: TemplateRef<unknown> | null,
  ) {
    const environmentInjector = injector.get(EnvironmentInjector);
    const component = createComponent(IndicatorElement, { environmentInjector });
    const element: HTMLElement = (this.#element = component.location.nativeElement);
    const content = element.firstElementChild!;
    const focus = injector.get(FocusKeeper);
    const releases = this.#releases;
    element.classList.add(`keel-spinner-${mode}`);

    // A button is blocked by other means, and keeps its focus.
    const blocks = block && (mode === 'fullscreen' || !host.matches(BUTTON));
    if (blocks) {
      element.tabIndex = -1;
      releases.push(() => focus.restore());
    }
    releases.push(() => {
      element.remove();
      component.destroy();
    });

    if (template) {
      // The user's code belongs in the zone, which the spinner itself stays out of.
      this.view = injector.get(NgZone).run(() => {
        const view = template.createEmbeddedView({});
        injector.get(ApplicationRef).attachView(view);
        content.append(...view.rootNodes);
        releases.push(() => view.destroy());
        return view;
      });
    } else {
      content.classList.add(mode === 'bar' ? 'keel-spinner-track' : 'keel-spinner-ring');
    }

    if (mode === 'fullscreen') {
      if (blocks) focus.remember();
      releases.push(openInTopLayer(element, blocks));
      // The page is what is covered, whatever the host looks like.
      const { color } = getComputedStyle(host.ownerDocument.body);
      setStyles(element, { ...themeOf(host), '--_ink': color });
      return;
    }

    releases.push(holdAttribute(host, `data-keel-${mode}`));
    releases.push(injector.get(Frames).add(followHost(host, element, mode === 'bar')));
    if (!blocks) return;
    if (host.contains((host.getRootNode() as Document | ShadowRoot).activeElement)) {
      // Focus waits on the indicator, so that Tab goes on from here and not from the page's top.
      focus.remember();
      element.focus({ preventScroll: true });
    }
    releases.push(blockRegion(host));
  }

  setLabel(label: string): void {
    this.#element.setAttribute('aria-label', label);
    this.#element.closest('dialog.keel-spinner-layer')?.setAttribute('aria-label', label);
  }

  remove(): void {
    for (const release of this.#releases.reverse()) release();
  }
}
