import { TestBed } from '@angular/core/testing';
import { ObjList, provideKeel, Store } from 'ngx-keel';
import { persist } from 'ngx-keel/persist';

it('loads the library and its dependencies, uuid and devalue', () => {
  TestBed.configureTestingModule({ providers: [provideKeel()] });
  const cities = new ObjList<{ id: string; name: string }>([], 'id');
  const saving = persist(TestBed.inject(Store).attach('cities', cities), { key: 'cities' });

  const { id } = cities.add({ name: 'Oslo' });
  saving.stop();

  expect(id).toHaveLength(36);
  expect(localStorage.getItem('cities')).toContain(id);
});
