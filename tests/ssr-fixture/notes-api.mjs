const NOTES = [
  { id: 'a', text: 'Milk' },
  { id: 'b', text: 'Bread' },
];
const log = [];

/**
 * `GET /api/notes?status=200` answers with two notes and that status, and a save with 204.
 * `page` gives one note with the headers of paging, and `delay` holds the response back for so many ms.
 * `/api/notes/log` gives the requests that have come since it was last asked.
 */
export function sendNotes({ pathname, searchParams }, method, response) {
  response.setHeader('Content-Type', 'application/json');
  if (pathname === '/api/notes/log') return response.end(JSON.stringify(log.splice(0)));
  log.push(`${method} ${pathname}`);
  if (method !== 'GET') return response.writeHead(204).end();
  const { status = 200, page, delay = 0 } = Object.fromEntries(searchParams);
  if (page) response.setHeader('X-Total-Count', NOTES.length);
  if (page === '1') response.setHeader('Link', '</api/notes?page=2>; rel="next"');
  const body = JSON.stringify(page ? [NOTES[page - 1]] : NOTES);
  setTimeout(() => response.writeHead(Number(status)).end(body), Number(delay));
}
