export * from './book';
export * from './book-side';
export * from './entry';
export type { Level, Seat } from './level';
export { hashOf } from './name-hash';
export { OpenOrders } from './open-orders';
export * from './order-index';
export { type PackedRecords, Records } from './records';
export type { Fill } from './rotation';
