export * from './floors.js';
export * from './home.js';
export * from './import-limits.js';
export * from './places.js';
export * from './plan.js';
export * from './rule.js';
export * from './scale.js';
export * from './severity.js';
export type * from './alert-settings.js';
