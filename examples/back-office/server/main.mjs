// Usage: node server/main.mjs <folder of the built application>
import { startServer } from './server.mjs';

const { address } = await startServer(process.argv[2] ?? 'dist/back-office/browser', 4300);
console.log(`Open ${address}. The password is "demo".`);
