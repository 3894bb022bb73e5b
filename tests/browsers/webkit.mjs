import { startWebKit } from './drivers/webkit.mjs';
import { findWebKit } from './installed.mjs';
import { describeSpinner } from './suite.mjs';

describeSpinner('WebKit', () => startWebKit(findWebKit()));
