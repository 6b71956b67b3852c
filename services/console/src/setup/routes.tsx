import type { ReactNode } from 'react';
import type { RouteObject } from 'react-router';
import type { Permission } from '../login/me.js';
import { ContactsPage } from './contacts/contacts-page.js';
import { Allowed } from './forms/allowed.js';
import { NewHomePage } from './home/new-home-page.js';
import { SetupPage } from './home/setup-page.js';
import { ImportPage } from './import/import-page.js';
import './setup.css';
import { UsersPage } from './users/users-page.js';

function route(path: string, needs: Permission, page: ReactNode): RouteObject {
  return { path, element: <Allowed to={needs}>{page}</Allowed> };
}

export const setupRoutes: RouteObject[] = [
  route('homes/new', 'homes:manage', <NewHomePage />),
  route('homes/:home/setup/:step?', 'homes:read', <SetupPage />),
  route('import', 'devices:manage', <ImportPage />),
  route('contacts', 'contacts:read', <ContactsPage />),
  route('users', 'users:manage', <UsersPage />),
];
