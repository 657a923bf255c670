export * from './added-services';
export * from './change';
export { commandSchemaAt } from './earlier-commands';
export * from './registry';
