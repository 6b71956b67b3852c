import { afterAll, beforeAll, describe } from 'vitest';
import { startEmbedded } from '../support/deployment.js';
import { usePostgres } from '../support/postgres.js';
import { erasureSuite } from './records/erasure.suite.js';
import { exportSuite } from './records/export.suite.js';
import type { Records } from './records/records.js';
import { retentionSuite } from './records/retention.suite.js';
import { summariesSuite } from './records/summaries.suite.js';
import { tracksSuite } from './records/tracks.suite.js';

// These suites share one server. Retention shortens its periods, so it comes last.
const records = { postgres: usePostgres() } as Records;

beforeAll(async () => {
  records.url = await records.postgres.emptyDatabase();
  records.deployment = await startEmbedded({ DATABASE_URL: records.url });
});
afterAll(() => records.deployment.stop());

describe('a stored track', () => {
  tracksSuite(records);
});
describe('a summary', () => {
  summariesSuite(records);
});
describe('an export', () => {
  exportSuite(records);
});
describe('erasure', () => {
  erasureSuite(records);
});
describe('retention', () => {
  retentionSuite(records);
});
