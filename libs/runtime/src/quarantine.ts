import { type Event, symbolOf, underlyingOf } from '@tachiai/contracts';

/** What a machine has stopped after throwing, because a step may have left it half changed. It is plain data. */
export interface Quarantine {
  isWhole: boolean;
  readonly underlyings: Set<string>;
  /** The events from other services that have arrived for what is stopped, in order. */
  held: Event[];
  /** Those of them at which the machine threw before it had published anything. */
  readonly faulty: Set<Event>;
}

export function emptyQuarantine(): Quarantine {
  return { isWhole: false, underlyings: new Set(), held: [], faulty: new Set() };
}

export function isQuarantined({ isWhole, underlyings }: Quarantine, symbol: string | undefined): boolean {
  return isWhole || (underlyings.size > 0 && symbol !== undefined && underlyings.has(underlyingOf(symbol)));
}

/** Ends one underlying's quarantine, or all. Gives what has been freed, with `undefined` for the whole partition. */
export function release(quarantine: Quarantine, symbol: string | undefined): (string | undefined)[] {
  const { isWhole, underlyings } = quarantine;
  if (symbol !== undefined) return !isWhole && underlyings.delete(underlyingOf(symbol)) ? [underlyingOf(symbol)] : [];
  const freed = [...(isWhole ? [undefined] : []), ...underlyings];
  quarantine.isWhole = false;
  underlyings.clear();
  return freed;
}

/** Takes out the held events whose quarantine has ended. */
export function takeFreed(quarantine: Quarantine): Event[] {
  const { held } = quarantine;
  quarantine.held = held.filter((event) => isQuarantined(quarantine, symbolOf(event)));
  return held.filter((event) => !isQuarantined(quarantine, symbolOf(event)));
}
