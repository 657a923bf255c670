export * from './catalog';
export * from './decimal';
export * from './feed';
export * from './fields';
export * from './json';
export * from './notices';
export * from './record';
export * from './refusal';
export { REFUSALS } from './refusals';
export * from './revisions';
export * from './routing';
export * from './sequence';
export * from './settings';
export * from './time';
export * from './topics';
export * from './validation';
export {
  Condition,
  HaltReason,
  isBookMethod,
  isOffAuctionMethod,
  Method,
  OrderFlags,
  Phase,
  Quote,
  SessionName,
  Statistics,
  volumeOf,
  Trade,
} from './services/matching';
export { isReferenceEvent, Kind, Market, type ReferenceEvent, Role } from './services/reference-data';
export { Buyback, OffAuctionOrder } from './services/off-auction';
export {
  Arrangement,
  Instruction,
  MarginAdjustment,
  Obligation,
  SettlementLine,
  SettlementSet,
} from './services/settlement';
export { marketOfMethod, OrderFacts, OrderMarket, OrderPlace, Preview, Scope, Subject } from './services/inquiry';
export { Account } from './services/options';
export { Right, Series } from './services/series';
export { Leg } from './services/strategies';
