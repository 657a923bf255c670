export * from './after-file';
export * from './files';
export * from './interruptions';
export * from './process';
export * from './test-market';
