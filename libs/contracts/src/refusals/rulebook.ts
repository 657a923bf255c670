/** Refusals by the rules that several services share. */
export const RULEBOOK_REFUSALS = {
  'closed-day': ['market-closed', '{date} is not a business day.'],
  'rates-missing': [
    'market-closed',
    "There are no {currency} rates for {date}, so today's trades could not be valued.",
  ],
  'bond-off-auction': ['not-eligible', 'Bonds do not trade off the auction.'],
  'off-auction-before-first-price': ['not-eligible', 'There is no off-auction trading before the first price.'],
  'price-not-whole': ['off-tick', 'The price must be a multiple of {step}.'],
  'premium-off-tick': ['off-tick', 'The tick at {price} is {tick}.'],
  'not-a-member': ['unknown-member', '{member} is not a member.'],
  'not-listed': ['unknown-symbol', 'No issue is listed as {symbol}.'],
  'member-suspended': ['not-eligible', 'Trading has been suspended by the {suspendedBy}, who can resume it.'],
  'over-quantity-limit': ['over-cap', 'Your limit is {maxQuantity} for one order.'],
  'over-value-limit': ['over-cap', 'The order is worth {value} yen, and your limit is {maxValue}.'],
  'odd-lot': ['odd-lot', 'The quantity {quantity} is not a multiple of the trading unit, {unit}.'],
  'not-trading-on': ['not-eligible', '{symbol} does not trade on {date}.'],
  'over-listed-quantity': ['over-cap', 'Only {listedQuantity} are listed.'],
  'no-longer-traded': ['market-closed', '{symbol} is no longer traded.'],
  'outside-limits': ['outside-limits', 'The price {price} is outside the limits, {low} to {high}.'],
  'position-limit': [
    'position-limit',
    'With this order the position would be {exposure} contracts. The limit is {limit}, with {exempt} more exempt.',
  ],
  'buying-restricted': [
    'not-eligible',
    'Own-account buying is restricted through {through} ({ground}): name the item of {rule}, 1 to {items}, as the exemption.',
  ],
  'short-sale-at-market': ['short-sale-price', 'A restricted short sale cannot be, or become, a market order.'],
  'short-sale-at-trigger-price': [
    'short-sale-price',
    'A restricted short sale must be above the trigger price, {floor}.',
  ],
  'short-sale-at-base-price': ['short-sale-price', 'A restricted short sale must be above the base price, {floor}.'],
  'short-sale-at-last-price': ['short-sale-price', 'A restricted short sale must be above the last price, {floor}.'],
  'off-tick': ['off-tick', 'The tick at {price} is {tick}: use {below} or {above}.'],
  'below-lowest-tick': ['off-tick', 'The tick at {price} is {tick}: use {above}.'],
} as const;
