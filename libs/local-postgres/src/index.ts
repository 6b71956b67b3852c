export { serverAccount } from './account.js';
export * from './free-port.js';
export { embeddedMajorVersion } from './installation.js';
export * from './local-postgres.js';
export * from './processes.js';
export { urlIfRunning } from './running-server.js';
