import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { listen } from '../../../projects/demo/server/listen.mjs';
import { eventually } from '../eventually.mjs';

const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  PageDown: '\uE00F',
  ArrowLeft: '\uE012',
  ArrowDown: '\uE015',
  F2: '\uE032',
};

async function freePort() {
  const server = await listen(() => undefined);
  await server.close();
  return server.port;
}

/**
 * Starts WebKitGTK on a virtual display, and drives it through plain WebDriver. That makes no touch
 * and drops no file, and it releases any mouse button as the left one.
 */
export async function startWebKit(binary) {
  const port = await freePort();
  const args = ['-a', 'WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`];
  const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: '1', NO_AT_BRIDGE: '1' };
  // A process group of its own, so that the display and the browser end with it.
  const driver = spawn('xvfb-run', args, { detached: true, stdio: 'ignore', env });
  await once(driver, 'spawn');
  const stop = () => driver.exitCode ?? process.kill(-driver.pid);
  process.once('exit', stop);
  process.once('SIGINT', () => process.exit(130));

  async function send(path, body, method = 'POST') {
    const url = `http://127.0.0.1:${port}/${path}`;
    const response = await fetch(url, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}. ${value.message}`);
    return value;
  }

  driver.unref();
  await eventually(() => send('status', undefined, 'GET'));
  const alwaysMatch = { 'webkitgtk:browserOptions': { binary, args: ['--automation'] } };
  const { sessionId } = await send('session', { capabilities: { alwaysMatch } });
  const command = (path, body) => send(`session/${sessionId}/${path}`, body);
  const act = (type, actions) => command('actions', { actions: [{ type, id: type, actions }] });
  const key = (type) => (name) => act('key', [{ type, value: KEYS[name] ?? name }]);
  let scrolled = 0;

  return {
    goto: (url) => command('url', { url }),
    evaluate: (expression) => command('execute/sync', { script: `return ${expression}`, args: [] }),
    click: (x, y) =>
      act('pointer', [
        { type: 'pointerMove', x, y },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ]),
    moveMouse: (x, y) => act('pointer', [{ type: 'pointerMove', x, y }]),
    mouseDown: () => act('pointer', [{ type: 'pointerDown', button: 0 }]),
    mouseUp: () => act('pointer', [{ type: 'pointerUp', button: 0 }]),
    // The driver scrolls by the difference from the last value that it was given.
    wheel: (x, y, deltaY) =>
      act('wheel', [{ type: 'scroll', x, y, deltaX: 0, deltaY: (scrolled += deltaY) }]),
    keyDown: key('keyDown'),
    keyUp: key('keyUp'),
    close: () => send(`session/${sessionId}`, undefined, 'DELETE'),
  };
}
