const ADMIN = ['admin'];
const CARE = ['admin', 'caregiver'];
const CARE_AND_FAMILY = ['admin', 'caregiver', 'family'];
const INSTALLING = ['admin', 'installer'];
const EVERYONE = ['admin', 'caregiver', 'family', 'installer'];

/** Who may call what, stated apart from the product's own table. A new route needs a line here. */
export const ACCESS_TABLE: Record<string, { roles: string[]; routes: string[] }> = {
  public: { roles: EVERYONE, routes: ['POST /v1/login', 'GET /healthz', 'GET /readyz'] },
  authenticated: {
    roles: EVERYONE,
    routes: [
      'POST /v1/logout',
      'GET /v1/me',
      'PUT /v1/me/password',
      'GET /v1/me/tokens',
      'DELETE /v1/me/tokens/{token}',
    ],
  },
  'alerts:read': {
    roles: CARE_AND_FAMILY,
    routes: [
      'GET /v1/alerts',
      'GET /v1/alerts/{alert}',
      'GET /v1/homes/{home}/modes',
      'GET /v1/stream',
    ],
  },
  'alerts:handle': {
    roles: CARE,
    routes: [
      'POST /v1/alerts/{alert}/acknowledge',
      'POST /v1/alerts/{alert}/resolve',
      'POST /v1/alerts/{alert}/attend',
      'POST /v1/alerts/{alert}/snooze',
      'GET /v1/residents/{resident}/messages',
      'POST /v1/residents/{resident}/messages',
      'POST /v1/demo/{home}',
    ],
  },
  'whereabouts:read': {
    roles: CARE,
    routes: [
      'GET /v1/residents/{resident}/location',
      'GET /v1/residents/{resident}/track',
      'GET /v1/residents/{resident}/visits',
      'GET /v1/residents/{resident}/heat-map',
    ],
  },
  'summaries:read': { roles: CARE_AND_FAMILY, routes: ['GET /v1/residents/{resident}/summaries'] },
  'reports:read': { roles: CARE, routes: ['GET /v1/reports/response-times'] },
  'records:export': {
    roles: CARE,
    routes: ['GET /v1/residents/{resident}/export/csv', 'GET /v1/residents/{resident}/export/fhir'],
  },
  'privacy:manage': {
    roles: ADMIN,
    routes: [
      'GET /v1/residents/{resident}/data',
      'DELETE /v1/residents/{resident}/data',
      'GET /v1/retention',
      'PUT /v1/retention',
    ],
  },
  'care:manage': {
    roles: CARE,
    routes: [
      'PUT /v1/homes/{home}/rules/{rule}',
      'DELETE /v1/homes/{home}/rules/{rule}',
      'POST /v1/homes/{home}/modes',
      'DELETE /v1/homes/{home}/modes',
    ],
  },
  'contacts:read': { roles: CARE, routes: ['GET /v1/contacts', 'GET /v1/deliveries'] },
  'contacts:manage': {
    roles: ADMIN,
    routes: [
      'POST /v1/contacts',
      'PUT /v1/contacts/{contact}',
      'DELETE /v1/contacts/{contact}',
      'POST /v1/contacts/{contact}/test',
    ],
  },
  'vitals:read': {
    roles: CARE,
    routes: ['GET /v1/residents/{resident}/vitals', 'GET /v1/residents/{resident}/vitals/series'],
  },
  'homes:read': {
    roles: EVERYONE,
    routes: [
      'GET /v1/homes',
      'GET /v1/homes/{home}',
      'GET /v1/residents',
      'GET /v1/residents/{resident}',
      'GET /v1/homes/{home}/devices',
      'GET /v1/overview',
      'GET /v1/status',
      'GET /v1/demo',
    ],
  },
  'homes:write': { roles: INSTALLING, routes: ['PUT /v1/homes/{home}'] },
  'homes:manage': { roles: ADMIN, routes: ['DELETE /v1/homes/{home}'] },
  'residents:manage': {
    roles: ADMIN,
    routes: [
      'POST /v1/homes/{home}/residents',
      'PATCH /v1/residents/{resident}',
      'POST /v1/residents/{resident}/move',
      'POST /v1/residents/{resident}/discharge',
    ],
  },
  'devices:manage': {
    roles: INSTALLING,
    routes: [
      'POST /v1/homes/{home}/credentials',
      'GET /v1/homes/{home}/refusals',
      'PUT /v1/homes/{home}/anchors/{anchor}',
      'DELETE /v1/homes/{home}/anchors/{anchor}',
      'PUT /v1/residents/{resident}/watch',
      'POST /v1/import',
    ],
  },
  'users:manage': {
    roles: ADMIN,
    routes: [
      'GET /v1/users',
      'POST /v1/users',
      'GET /v1/users/{user}',
      'PATCH /v1/users/{user}',
      'DELETE /v1/users/{user}',
      'PUT /v1/users/{user}/password',
      'GET /v1/users/{user}/tokens',
      'DELETE /v1/users/{user}/tokens',
    ],
  },
  'keys:manage': {
    roles: ADMIN,
    routes: ['GET /v1/keys', 'POST /v1/keys', 'DELETE /v1/keys/{key}'],
  },
  'audit:read': { roles: ADMIN, routes: ['GET /v1/audit'] },
  'metrics:read': { roles: ADMIN, routes: ['GET /metrics'] },
};

/** The routes that may be outside the OpenAPI document and the guard. They serve fixed files. */
export const PAGE_ROUTES = /^GET \/(|openapi\.json|(docs|console)(\/.*)?)$/;
