import { Informer } from 'ngx-keel';
import { DONE, heard } from '../change/testing/observe';

describe('Informer', () => {
  it('gives its first value to early and late subscribers, and completes', () => {
    const informer = new Informer<number>();
    informer.subscribe(() => informer.inform(2));
    const early = heard(informer.obs$);
    expect(early).toEqual([]);
    informer.inform(1);
    informer.inform(3);
    expect(early).toEqual([1, DONE]);
    expect(heard(informer.obs$)).toEqual([1, DONE]);
  });
});
