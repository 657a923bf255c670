import { CANCELLATION_REFUSALS } from './cancellation';
import { CORRECTIONS_REFUSALS } from './corrections';
import { DISTRIBUTION_REFUSALS } from './distribution';
import { HALTS_REFUSALS } from './halts';
import { MATCHING_REFUSALS } from './matching';
import { OFF_AUCTION_REFUSALS } from './off-auction';
import { OPTIONS_REFUSALS } from './options';
import { ORDER_ENTRY_REFUSALS } from './order-entry';
import { RECORDS_REFUSALS } from './records';
import { REFERENCE_DATA_REFUSALS } from './reference-data';
import { RULEBOOK_REFUSALS } from './rulebook';
import { SETTLEMENT_REFUSALS } from './settlement';

export const REFUSAL_GROUPS = [
  CANCELLATION_REFUSALS,
  CORRECTIONS_REFUSALS,
  DISTRIBUTION_REFUSALS,
  HALTS_REFUSALS,
  MATCHING_REFUSALS,
  OFF_AUCTION_REFUSALS,
  OPTIONS_REFUSALS,
  ORDER_ENTRY_REFUSALS,
  RECORDS_REFUSALS,
  REFERENCE_DATA_REFUSALS,
  RULEBOOK_REFUSALS,
  SETTLEMENT_REFUSALS,
] as const;

/**
 * Every refusal by its code, with its reason and its sentence. A `{name}` stands for one of its values. Journals hold
 * all of these, so none may change once it is released: a new wording is a new code, under a named change.
 */
export const REFUSALS = {
  ...CANCELLATION_REFUSALS,
  ...CORRECTIONS_REFUSALS,
  ...DISTRIBUTION_REFUSALS,
  ...HALTS_REFUSALS,
  ...MATCHING_REFUSALS,
  ...OFF_AUCTION_REFUSALS,
  ...OPTIONS_REFUSALS,
  ...ORDER_ENTRY_REFUSALS,
  ...RECORDS_REFUSALS,
  ...REFERENCE_DATA_REFUSALS,
  ...RULEBOOK_REFUSALS,
  ...SETTLEMENT_REFUSALS,
} as const;
