import { randomUUID } from 'node:crypto';
import { useDeployment } from '../support/deployment.js';
import { useBrowser } from './browser.js';

/** One server and one browser, for the suites of a file. */
export function useOffice() {
  const deployment = useDeployment();
  const logIn = useBrowser();
  async function visitAs(role: string, path: string, homes: string[] = []) {
    const { admin } = deployment();
    const login = { email: `${randomUUID()}@example.org`, password: randomUUID() };
    await admin.ok('POST', '/v1/users', { ...login, name: `Test ${role}`, role, homes });
    const page = await logIn(admin.url, login);
    await page.goto(`${admin.url}/#${path}`);
    return page;
  }

  const stored = (id: string) => deployment().admin.get(`/v1/homes/${id}`);
  return { deployment, visitAs, stored };
}

export type Office = ReturnType<typeof useOffice>;
