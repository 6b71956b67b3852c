import { describe } from 'vitest';
import { contactsAndUsersSuite } from './contacts-and-users.suite.js';
import { importSuite } from './import.suite.js';
import { useOffice } from './office.js';
import { planEditorSuite } from './plan-editor.suite.js';
import { residentsSuite } from './residents.suite.js';

const office = useOffice();

// The first journey is long, and inspects eight pages on its way.
describe('the plan editor', { timeout: 600_000 }, () => {
  planEditorSuite(office);
});
describe('residents', () => {
  residentsSuite(office);
});
describe('contacts and users', () => {
  contactsAndUsersSuite(office);
});
describe('importing', () => {
  importSuite(office);
});
