import assert from 'node:assert/strict';
import { afterEach, beforeEach, describe, it } from 'node:test';
import { createApi } from './api.mjs';
import { listen } from './listen.mjs';

const LISBON = 2267057;
const stop = (fields) => ({ id: 'a', city: { id: LISBON }, nights: 2, note: '', ...fields });
const tripOf = (...stops) => JSON.stringify({ revision: 0, stops });

describe('the demo API', () => {
  let server;
  beforeEach(async () => (server = await listen(createApi())));
  afterEach(() => server.close());

  async function call(path, options) {
    const response = await fetch(`${server.url}/api/${path}`, options);
    return { status: response.status, body: await response.json() };
  }
  const put = (body, headers) => call('trip', { method: 'PUT', body, headers });
  const search = async (query) =>
    (await call(`search?q=${encodeURIComponent(query)}`)).body.map((city) => city.name);

  it('serves every city, largest first', async () => {
    const { body } = await call('cities');
    assert.equal(body.length, 135_233);
    assert.ok(body.every((city, i) => i === 0 || city.population <= body[i - 1].population));
  });

  it('finds a city by the start of any word, whatever the case and accents', async () => {
    assert.equal((await search('SAO pau'))[0], 'São Paulo');
    assert.equal((await search('janeiro'))[0], 'Rio de Janeiro');
    assert.equal((await search('aix en'))[0], 'Aix-en-Provence');
  });

  it('puts an exact name before larger cities that start with it', async () => {
    assert.equal((await search('Porto'))[0], 'Porto');
    assert.ok((await search('Porto')).includes('Porto Alegre'));
  });

  it('finds nothing for a query without letters', async () => {
    for (const query of ['', '  ', '.*']) assert.deepEqual(await search(query), []);
  });

  it('maps land and leaves the sea empty', async () => {
    const land = await call('map?west=-10&south=36&east=-6&north=42');
    const sea = await call('map?west=-45&south=20&east=-40&north=25');
    assert.ok(land.body.length > 100);
    assert.deepEqual(sea.body, []);
  });

  it('refuses an area that is incomplete or inside out', async () => {
    for (const query of ['west=-1&east=1&north=1', 'west=1&south=0&east=0&north=1']) {
      assert.equal((await call(`map?${query}`)).status, 400);
    }
  });

  it('keeps a trip, with its own facts about each city', async () => {
    await put(tripOf(stop({ city: { id: LISBON, name: 'Elsewhere' } })));
    const { body } = await call('trip');
    assert.equal(body.revision, 1);
    assert.equal(body.stops[0].city.name, 'Lisbon');
  });

  it('refuses a trip that is based on an old revision', async () => {
    await put(tripOf(stop()));
    assert.equal((await put(tripOf())).status, 409);
    assert.equal((await call('trip')).body.stops.length, 1);
  });

  const manyStops = Array.from({ length: 101 }, (_, id) => stop({ id: `${id}` }));
  for (const [what, body, status, message, headers] of [
    ['text that is not JSON', '{', 400, /not JSON/],
    ['null', 'null', 400, /revision/],
    ['a trip without stops', '{"revision":0}', 400, /list of stops/],
    ['a stop that is null', tripOf(null), 400, /an id/],
    ['an unknown city', tripOf(stop({ city: { id: -1 } })), 400, /known city/],
    ['no nights', tripOf(stop({ nights: 0 })), 400, /nights/],
    ['nights as text', tripOf(stop({ nights: '2' })), 400, /nights/],
    ['a long note', tripOf(stop({ note: 'x'.repeat(201) })), 400, /note/],
    ['a repeated id', tripOf(stop(), stop()), 400, /same id/],
    ['too many stops', tripOf(...manyStops), 400, /100 stops/],
    ['a huge body', ' '.repeat(1_000_001), 413, /1 MB/],
    ['a latency that is no number', tripOf(stop()), 400, /X-Latency/, { 'X-Latency': 'slow' }],
    ['a request that asks to fail', tripOf(stop()), 503, /failing/, { 'X-Fail': 'true' }],
  ]) {
    it(`refuses ${what} and keeps the trip`, async () => {
      const answer = await put(body, headers);
      assert.equal(answer.status, status);
      assert.match(answer.body.message, message);
      assert.deepEqual((await call('trip')).body, { revision: 0, stops: [] });
    });
  }

  it('answers 404 to an unknown path or method', async () => {
    assert.equal((await call('nowhere')).status, 404);
    assert.equal((await call('trip', { method: 'DELETE' })).status, 404);
  });
});
