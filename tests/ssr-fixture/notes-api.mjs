const NOTES = [
  { id: 'a', text: 'Milk' },
  { id: 'b', text: 'Bread' },
];
const log = [];

/**
 * `GET /api/notes?status=200` answers with two notes and that status, and a save with 204.
 * `/api/notes/log` gives the requests that have come since it was last asked.
 */
export function sendNotes({ pathname, searchParams }, method, response) {
  response.setHeader('Content-Type', 'application/json');
  if (pathname === '/api/notes/log') return response.end(JSON.stringify(log.splice(0)));
  log.push(`${method} ${pathname}`);
  if (method !== 'GET') return response.writeHead(204).end();
  response.writeHead(Number(searchParams.get('status'))).end(JSON.stringify(NOTES));
}
