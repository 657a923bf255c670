import { cancellation } from './cancellation';
import { corporateActions } from './corporate-actions';
import { corrections } from './corrections';
import { distribution } from './distribution';
import { halts } from './halts';
import { matching } from './matching';
import { oddities } from './oddities';
import { offAuction } from './off-auction';
import { optionProcedures } from './option-procedures';
import { options } from './options';
import { referenceData } from './reference-data';
import type { Cast } from './scene';

export { calendar } from './calendar';
export { founding } from './reference-data';
export { upgrade } from './upgrade';

export const CASTS: readonly Cast[] = [
  referenceData,
  corporateActions,
  matching,
  halts,
  cancellation,
  corrections,
  distribution,
  offAuction,
  options,
  optionProcedures,
  oddities,
];
