// History is most of the code. Loading it through this file spares the other services that.
export { startHistory } from '@hearthwatch/history';
