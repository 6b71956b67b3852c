export * from './fields.js';
export * from './input-error.js';
export * from './json.js';
export * from './nesting.js';
export * from './problems.js';
