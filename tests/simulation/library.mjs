import './environment.mjs';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** The built bundle under test. `BUNDLE` names another, which must lie inside this repository. */
export const BUNDLE = process.env.BUNDLE ?? fileURLToPath(import.meta.resolve('ngx-keel'));

export const loadLibrary = (path = BUNDLE) => import(pathToFileURL(path));
