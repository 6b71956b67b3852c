export * from './blink-joiner.js';
export * from './formats.js';
export * from './line-splitter.js';
export * from './reading.js';
export * from './recent.js';
export * from './translator.js';
export { fieldsOf, jsonOf } from './values.js';
