export * from './classes';
export * from './exercise';
export * from './prices';
export * from './series';
export * from './strategies';
export * from './replacement';
export * from './superseded';
