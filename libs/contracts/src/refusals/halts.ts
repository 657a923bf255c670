export const HALTS_REFUSALS = {
  'halt-ends-before-start': ['outside-window', 'The halt would end at {until}, before it could start.'],
  'draw-date-without-lottery': ['invalid', 'drawDate: is only for a lottery redemption.'],
  'lottery-not-debt': ['not-eligible', 'Only a bond or a convertible is redeemed by lottery.'],
  'lottery-not-announced': ['not-eligible', 'A lottery halt ends with the day of the draw, or when it is lifted.'],
  'extension-too-early': ['outside-window', 'until: must not be before {least}.'],
  'not-a-system-failure': ['not-eligible', 'This is only for a system-failure halt.'],
  'halt-ended': ['outside-window', 'The halt {haltId} ended at {at}.'],
  'halt-not-started': ['outside-window', 'The halt {haltId} starts at {from}.'],
  'entry-unchanged': ['not-eligible', 'Order entry is already {state}.'],
  'no-such-halt': ['unknown-order', 'There is no halt {haltId} of {symbol}.'],
  'no-such-market-halt': [
    'unknown-order',
    "There is no halt {haltId} of the whole market. For an issue's halt, give its symbol.",
  ],
  'announcement-confirmed': ['duplicate-id', 'The announcement was confirmed at {at}. Extend the halt to start again.'],
} as const;
