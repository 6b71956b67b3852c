export * from './demo/demo-stage.js';
export * from './describe-api.js';
export * from './history.js';
export { TrackWriter } from './tracks/store/track-writer.js';
export type { ImportReport } from './import/import.schemas.js';
