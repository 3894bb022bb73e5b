import { django } from './django/framework.mjs';
import { nest } from './nest/framework.mjs';
import { rails } from './rails/framework.mjs';

/** README.md says what each of them gives. */
export const FRAMEWORKS = [django, rails, nest];
