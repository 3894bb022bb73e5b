import { HttpErrorResponse } from '@angular/common/http';
import { fieldErrors } from 'ngx-keel';

describe('fieldErrors', () => {
  const of = (error: unknown, status = 400) =>
    fieldErrors(new HttpErrorResponse({ status, error }));

  const cases: Record<string, [body: unknown, expected: Record<string, string[]>]> = {
    Rails: [
      { name: ['a', 'b'], base: ['c'], 'lines[0].qty': ['d'], 'address.city': ['e'] },
      { name: ['a', 'b'], '': ['c'], 'lines.0.qty': ['d'], 'address.city': ['e'] },
    ],
    "Rails' full messages": [{ errors: ['Name is blank'] }, { '': ['Name is blank'] }],
    Django: [
      {
        non_field_errors: ['a'],
        to: { city: ['b'], non_field_errors: ['c'] },
        lines: [{}, { qty: ['d'] }],
      },
      { '': ['a'], 'to.city': ['b'], to: ['c'], 'lines.1.qty': ['d'] },
    ],
    "Django's bare list": [['a', 'b'], { '': ['a', 'b'] }],
    'a lone detail': [{ type: 'about:blank', title: 'a', status: 400, detail: 'b' }, { '': ['b'] }],
    'fields with the names that other servers use': [
      { message: ['is too short'], detail: ['a'], Title: ['b'], database: ['c'] },
      { message: ['is too short'], detail: ['a'], Title: ['b'], database: ['c'] },
    ],
    Laravel: [
      { message: 'a (and 1 more error)', errors: { 'lines.0.qty': ['a'], VAT: ['b'] } },
      { 'lines.0.qty': ['a'], VAT: ['b'] },
    ],
    'ASP.NET Core': [
      {
        title: 'One or more validation errors occurred.',
        errors: {
          Name: ['a'],
          '$.name': ['b'],
          'Lines[0].UnitPrice': ['c'],
          URLPath: ['d'],
          ID: ['e'],
          $: ['f'],
          '': ['g'],
        },
      },
      { name: ['a', 'b'], 'lines.0.unitPrice': ['c'], urlPath: ['d'], id: ['e'], '': ['f', 'g'] },
    ],
    'Spring Boot': [
      {
        message: 'Validation failed',
        errors: [
          { field: 'lines[0].qty', defaultMessage: 'a' },
          { objectName: 'order', defaultMessage: 'b' },
        ],
      },
      { 'lines.0.qty': ['a'], '': ['b'] },
    ],
    'Spring Data REST': [{ errors: [{ property: 'name', message: 'a' }] }, { name: ['a'] }],
    "NestJS's own exception": [
      { message: 'out of stock', error: 'Bad Request', statusCode: 400 },
      { '': ['out of stock'] },
    ],
    'NestJS behind a filter': [{ message: ['name must be set'] }, { name: ['name must be set'] }],
    'JSON:API': [
      {
        errors: [
          { detail: 'a', title: 'x', source: { pointer: '/data/attributes/address/city' } },
          { title: 'b', source: { pointer: '/data/relationships/customer' } },
          { detail: 'c', source: { pointer: '/data' } },
        ],
      },
      { 'address.city': ['a'], customer: ['b'], '': ['c'] },
    ],
    'RFC 9457': [
      {
        detail: 'x',
        errors: [
          { detail: 'a', pointer: '#/data/0' },
          { detail: 'b', pointer: '#/a~1b%20c' },
        ],
      },
      { 'data.0': ['a'], 'a/b c': ['b'] },
    ],
  };
  for (const [name, [body, expected]] of Object.entries(cases)) {
    it(`reads ${name}`, () => expect([of(body), of(body, 422)]).toEqual([expected, expected]));
  }

  for (const [message, field] of [
    ['name should not be empty', 'name'],
    ['lines.0.qty must be positive', 'lines.0.qty'],
    ['property createdAt should not exist', 'createdAt'],
    ['address.property zip should not exist', 'address.zip'],
    ['property must be a string', 'property'],
    ['each value in tags must be a string', 'tags'],
    ['nested property address must be either object or array', 'address'],
    ['Choose a later date', ''],
  ]) {
    it(`puts NestJS's "${message}" under "${field}"`, () => {
      expect(of({ message: [message], statusCode: 400 })).toEqual({ [field]: [message] });
    });
  }

  it('gives nothing for another status', () => {
    for (const status of [0, 200, 403, 409, 500]) expect(of({ name: ['a'] }, status)).toEqual({});
  });

  it('gives nothing for another body or error, and never throws', () => {
    const cycle: any = {};
    cycle.self = cycle;
    const fastApi = { detail: [{ loc: ['body', 'name'], msg: 'a' }] };
    const bare = { timestamp: 'now', status: 400, error: 'Bad Request', path: '/orders' };
    for (const body of [
      null,
      '<html>',
      7,
      new Blob(),
      cycle,
      fastApi,
      bare,
      { errors: [null, 1] },
    ]) {
      expect(of(body)).toEqual({});
    }
    for (const error of [undefined, null, 'a', new Error('a')])
      expect(fieldErrors(error)).toEqual({});
  });

  it('takes "__proto__" for a field like any other', () => {
    const errors = of(JSON.parse('{ "__proto__": ["a"], "constructor": ["b"] }'));
    expect(Object.entries(errors)).toEqual([
      ['__proto__', ['a']],
      ['constructor', ['b']],
    ]);
  });
});
