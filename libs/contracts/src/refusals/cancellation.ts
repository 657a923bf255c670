export const CANCELLATION_REFUSALS = {
  'already-approved': ['same-operator', '{operator} has approved. Another operator must.'],
  'scope-empty': ['outside-window', 'No trade in scope still stands and has yet to settle. Decline the case.'],
  'scope-open': ['outside-window', 'Halt the issue for possible cancellation, or publish the order, to end the scope.'],
  'period-in-future': ['invalid', 'until: must not be in the future.'],
  'period-empty': ['not-eligible', 'No trade that can still be cancelled was made in that period.'],
  'no-standing-trades': ['not-eligible', 'The order has no standing trades.'],
  'option-own-motion-only': ['not-eligible', "Option trades are cancelled only on the exchange's own motion."],
  'bond-own-motion-only': ['not-eligible', "A bond's trades are cancelled only on the exchange's own motion."],
  'application-too-early': [
    'outside-window',
    'An application follows the halt for possible cancellation, or the publication.',
  ],
  'application-too-late': ['outside-window', 'Applications closed at {until}.'],
  'case-already-open': ['duplicate-id', 'The case {applicationId} is already open for this order.'],
  'no-cancellable-order': [
    'unknown-order',
    '{member} has no order {orderId} in {symbol} whose trades can still be cancelled.',
  ],
  'no-such-case': ['unknown-order', 'There is no cancellation {applicationId} in {symbol}.'],
  'order-too-small': ['below-threshold', 'The order filled {filled}. It must be more than {size}.'],
  'order-too-small-without-hardship': [
    'below-threshold',
    'The order filled {filled}. It must be more than {size}, or {eased} with hardship.',
  ],
  'already-published': ['duplicate-id', 'The order was published at {at}.'],
  'case-decided': ['not-eligible', 'The cancellation {applicationId} was {outcome} at {at}.'],
  'scope-changed': [
    'outside-window',
    'The scope had {previewed} trades at your preview, and has changed: it now has {tradeCount}. Preview it again.',
  ],
} as const;
