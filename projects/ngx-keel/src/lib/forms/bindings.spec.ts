import { Component, input, model } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormsModule } from '@angular/forms';
import { modelOf, ObjList, Store } from 'ngx-keel';
import { zoneless } from '../loading/testing/zoneless';
import { stable } from '../../testing/wait';

interface Review {
  id: string;
  stars: number;
}

@Component({
  selector: 'keel-stars',
  template: `<button (click)="addStar()">{{ review().stars }}</button>`,
})
class Stars {
  readonly review = model.required<Review>();

  addStar() {
    this.review.update((review) => ({ ...review, stars: review.stars + 1 }));
  }
}

@Component({
  imports: [FormsModule, Stars],
  template: `<input [(ngModel)]="name" /><keel-stars [(review)]="review" />`,
})
class Page {
  readonly id = input.required<string>();
  readonly store = new Store();
  readonly nameState = this.store.register('name', 'Os');
  readonly reviews = this.store.attach('reviews', new ObjList([{ id: 'a', stars: 1 }], 'id'));
  readonly name = modelOf(this.nameState);
  readonly review = modelOf(this.reviews, this.id, { fallback: { id: '', stars: 0 } });
}

describe('modelOf in a two-way binding', () => {
  async function render() {
    // The clock stands still, so a slow machine makes no pause between keystrokes.
    spyOn(Date, 'now').and.returnValue(0);
    TestBed.configureTestingModule({ providers: [zoneless()] });
    const fixture = TestBed.createComponent(Page);
    fixture.componentRef.setInput('id', 'a');
    const after = async (act: () => unknown) => {
      act();
      await stable(fixture);
    };
    await after(() => fixture.detectChanges());
    const [field, button] = fixture.nativeElement.querySelectorAll('input, button');
    return { page: fixture.componentInstance, after, field, button };
  }

  it('works with [(ngModel)]: typing is one step, and undo shows in the field', async () => {
    const { page, after, field } = await render();
    field.focus();
    field.setSelectionRange(1, 1);
    for (const key of 'ak') await after(() => document.execCommand('insertText', false, key));
    expect([page.nameState.value(), field.selectionStart]).toEqual(['Oaks', 3]);
    await after(() => page.store.rollback());
    expect([field.value, page.store.canRollback()]).toEqual(['Os', false]);
    await after(() => page.store.redo());
    expect(field.value).toBe('Oaks');
  });

  it("works with a child's model()", async () => {
    const { page, after, button } = await render();
    await after(() => button.click());
    expect([page.reviews.value(), button.textContent]).toEqual([[{ id: 'a', stars: 2 }], '2']);
    await after(() => page.store.rollback());
    expect(button.textContent).toBe('1');
    await after(() => page.reviews.clear());
    expect(button.textContent).toBe('0');
  });
});
