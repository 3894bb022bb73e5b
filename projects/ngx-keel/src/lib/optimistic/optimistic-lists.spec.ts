import { ObjList } from 'ngx-keel';
import { pending } from '../change/testing/observe';

describe('a rejected change to a list', () => {
  const letters = (text: string) => new ObjList([...text]);
  const rows = (...ids: string[]) =>
    new ObjList<any>(
      ids.map((id) => ({ id })),
      'id',
    );

  it('takes back its own field of a row alone', () => {
    const list = new ObjList([{ id: 'x', a: 0, b: 0, c: 0 }], 'id');
    const changes = ['a', 'b', 'c'].map((f) => pending(() => list.updateById('x', { [f]: 1 })));
    changes[1].reject();
    expect(list.value()).toEqual([{ id: 'x', a: 1, b: 0, c: 1 }]);
  });

  it('leaves writes by position with the rows that they meant', () => {
    const list = letters('abcd');
    const change = pending(() => list.insert(0, 'p'));
    list.remove(2);
    list.insert(2, 'x');
    list.move(4, 3);
    expect(list.value().join('')).toBe('paxdc');
    change.reject();
    expect(list.value().join('')).toBe('axdc');
  });

  it('drops a write whose row is gone, even beside an equal one', () => {
    const list = letters('ab');
    const change = pending(() => list.add('a'));
    list.move(2, 0);
    list.shift();
    change.reject();
    expect(list.value()).toEqual(['a', 'b']);
  });

  it('lets a write by id find the row that it had removed', () => {
    const list = rows('a', 'b');
    const change = pending(() => list.removeById('a'));
    list.updateById('a', { n: 1 });
    list.upsert({ id: 'a', m: 2 });
    change.reject();
    expect(list.value()).toEqual([{ id: 'a', n: 1, m: 2 }, { id: 'b' }]);
  });

  it('leaves added rows their generated ids', () => {
    const list = rows();
    const change = pending(() => list.add({ id: 'p' }));
    list.add({});
    list.insert(1, {});
    list.upsert({});
    list.update((all) => [...all, {}]);
    const ids = list.ids();
    change.reject();
    expect(list.ids()).toEqual(ids.slice(1));
  });

  it('does not bring back a row that came with a whole array and was then removed', () => {
    const repeated = letters('aa');
    const objects = new ObjList<object>();
    const change = pending(() => (repeated.shift(), objects.add({ n: 0 })));
    repeated.set([...'aba']);
    repeated.pop();
    objects.update((all) => [...all, { n: 1 }]);
    objects.pop();
    change.reject();
    expect([repeated.value(), objects.value()]).toEqual([['a', 'b'], []]);
  });

  it('knows the row of a position by the id that it had then', () => {
    const list = rows('a');
    const change = pending(() => list.updateById('a', { n: 1 }));
    list.set([{ id: 'a' }, { id: 'temporary' }]);
    list.updateById('temporary', { id: 'real' });
    list.pop();
    list.add({ id: 'temporary' });
    change.reject();
    expect(list.ids()).toEqual(['a', 'temporary']);
  });

  it('does not let an updater bring back its row in place of an equal one', () => {
    const list = letters('b');
    const change = pending(() => list.insert(0, 'a'));
    list.add('a');
    list.update((all) => all);
    list.shift();
    change.reject();
    expect(list.value()).toEqual(['b', 'a']);
  });

  it('does not take one literal of a whole array for another', () => {
    const list = letters('a');
    const change = pending(() => list.set(['c']));
    list.set([...'abc']);
    list.remove(1);
    change.reject();
    expect(list.value()).toEqual(['a', 'c']);
  });

  it('knows the rows of a whole array through a second rejection', () => {
    const list = letters('a');
    const changes = ['x', 'y'].map((letter) => pending(() => list.insert(0, letter)));
    list.update((all) => [...all, 'a']);
    list.pop();
    for (const change of changes) change.reject();
    expect(list.value()).toEqual(['a']);
  });

  it('repeats a later patch as it was at the call', () => {
    const list = rows('a');
    const change = pending(() => list.updateById('a', { done: true }));
    const [title, note] = [{ title: 'saved' }, { id: 'a', note: 'saved' }];
    list.updateById('a', title);
    list.upsert(note);
    title.title = note.note = 'unsaved';
    change.reject();
    expect(list.value()).toEqual([{ id: 'a', title: 'saved', note: 'saved' }]);
  });

  it('knows a row of a whole array whose id the rejection winds back', () => {
    const list = rows('a');
    const change = pending(() => list.updateById('a', { id: 'b' }));
    list.set([1, 2].map((n) => ({ id: 'b', n })));
    list.shift();
    change.reject();
    expect(list.value()).toEqual([{ id: 'b', n: 2 }]);
  });

  it('knows a row of a whole array after its new id was rejected too', () => {
    const list = rows('a');
    const first = pending(() => list.clear());
    list.set([{ id: 'b' }]);
    const second = pending(() => list.updateById('b', { id: 'c' }));
    list.pop();
    first.reject();
    second.reject();
    expect(list.value()).toEqual([]);
  });

  it('knows a row by its value once that is no longer repeated', () => {
    const list = letters('ba');
    const first = pending(() => list.insert(0, 'a'));
    const second = pending(() => list.set(['a']));
    first.reject();
    list.shift();
    second.reject();
    expect(list.value()).toEqual(['b']);
  });
});
