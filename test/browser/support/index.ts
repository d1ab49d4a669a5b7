export { describeInBrowser, findChrome, launchChrome } from './browser.ts';
export { type Rgb, type Screenshot, screenshot } from './pixels.ts';
export { bundle, type Site, servePage } from './site.ts';
