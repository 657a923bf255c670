export const DISTRIBUTION_REFUSALS = {
  'no-open-bid': ['unknown-order', '{member} has no open bid {orderId}.'],
  'over-bid-cap': ['over-cap', 'One customer may bid for {cap}, and has bid for {bid}.'],
  'bidding-not-open': ['outside-window', 'Bids are taken from {from} until {until}.'],
  'distribution-not-after-close': [
    'outside-window',
    "A distribution is filed and accepted after {symbol}'s close, on that day.",
  ],
  'distribution-too-small': ['below-threshold', 'A distribution is of {least} or more.'],
  'bidding-hours-invalid': ['outside-window', 'until: must be after from, and still to come.'],
  'no-such-distribution': ['unknown-order', 'There is no distribution {distributionId} in {symbol}.'],
  'distribution-not-announced': ['outside-window', 'The distribution has not been announced.'],
  'distribution-ended': ['outside-window', 'The distribution {distributionId} was {outcome} at {at}.'],
  'already-announced': ['duplicate-id', 'It was accepted at {at}.'],
  'final-price-stands': [
    'not-eligible',
    'The exchange sets the price only on a day with no final price, or for a distribution that is also held elsewhere.',
  ],
} as const;
