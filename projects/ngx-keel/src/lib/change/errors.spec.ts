import { KeelError } from 'ngx-keel';

describe('KeelError', () => {
  it('is an Error with a code and a cause', () => {
    const error = new KeelError('CODE', 'What and how to fix it.', { cause: 1 });
    expect(error).toBeInstanceOf(Error);
    expect([error.code, error.cause]).toEqual(['CODE', 1]);
    expect(String(error)).toBe('KeelError: What and how to fix it.');
  });
});
