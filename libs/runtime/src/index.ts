import './compiler';

export * from './answers';
export * from './clock';
export * from './consumer';
export * from './gateway';
export * from './inbox';
export * from './journal';
export * from './logger';
export * from './machine';
export * from './machine-worker';
export * from './monitor';
export * from './outbox';
export { groupOf } from './recovery';
export * from './runner';
export * from './simulation';
export * from './snapshot-files';
export * from './snapshots';
export * from './surroundings';
