export { NODE_FLAGS } from './back-end.js';
export * from './back-ends.js';
export * from './certificate.js';
export * from './child.js';
export * from './cluster.js';
export * from './command.js';
export * from './programs.js';
