/** Makes a request that the server answers after two seconds. */
export function slowRequest(): Promise<Response> {
  return fetch('/api/stops', { headers: { 'X-Latency': '2000' } });
}
