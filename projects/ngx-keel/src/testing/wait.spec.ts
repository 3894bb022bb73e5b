import { nextFrame, stable, until, waitFor } from './wait';

describe('a wait in a spec', () => {
  it('gives what it waited for', async () => {
    expect(await waitFor('a number', Promise.resolve(1))).toBe(1);
    await expectAsync(waitFor('a number', Promise.reject('no'))).toBeRejectedWith('no');
    await expectAsync(stable({ whenStable: nextFrame })).toBeResolved();
  });

  it('names what never came, even under a fake clock', async () => {
    jasmine.clock().install();
    const waits = [waitFor('an answer', new Promise(() => {}), 1), until('rain', () => false, 1)];
    const outcomes = await Promise.allSettled(waits).finally(() => jasmine.clock().uninstall());
    expect(outcomes.map((outcome: any) => outcome.reason.message)).toEqual([
      'Waited 1 ms for an answer',
      'Waited 1 ms for rain',
    ]);
  });
});
