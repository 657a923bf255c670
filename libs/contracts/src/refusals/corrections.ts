export const CORRECTIONS_REFUSALS = {
  'not-a-trading-day': ['invalid', 'intendedTradeDate: {symbol} could not have traded on {date}.'],
  'series-too-new': ['not-eligible', 'The series that is now {symbol} was first traded on {firstTradingDate}.'],
  'delisted-since': ['not-eligible', '{symbol} has been delisted since {date}.'],
  'nothing-voided': ['unknown-order', "No trade of {member}'s order {orderId} in {symbol} has been cancelled."],
  'lost-records-not-restored': ['not-eligible', 'Trades voided for lost records are not restored.'],
  'erroneous-order-not-restored': ['not-eligible', 'The erroneous order itself is not restored.'],
  'not-a-customers-order': ['not-eligible', 'Own-account and discretionary orders are not restored.'],
  'over-restoration-cap': [
    'over-cap',
    'One customer may have {cap} restored, and {claimed} is already restored or pending.',
  ],
  'over-voided-quantity': ['over-cap', "Only {unclaimed} of the order's voided fills is left to restore."],
  'cancellation-replaced': ['outside-window', 'A later cancellation has replaced the one that this concerns.'],
  'several-orders-named': [
    'over-cap',
    'No one order {orderId} has that much left to restore. Decline this, and apply for each order.',
  ],
  'no-such-application': ['unknown-order', 'There is no application {applicationId} in {symbol}.'],
  'settlement-date-passed': ['outside-window', 'The settlement date, {settlementDate}, has passed.'],
  'application-decided': ['not-eligible', 'The application {applicationId} was {outcome} at {at}.'],
} as const;
