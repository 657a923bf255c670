export const SETTLEMENT_REFUSALS = {
  'arrangement-too-early': ['outside-window', 'from: must be after {last}, which is already being settled.'],
  'line-confirmed': ['not-eligible', 'The line was confirmed at {at}.'],
  'no-such-line': ['unknown-order', 'The set for {settlementDate} has no line for {member} in {symbol}.'],
  'version-unknown': ['invalid', 'version: the latest is {latest}.'],
  'line-changed': ['outside-window', 'The line changed in version {version}. Report on those figures.'],
  'over-whole-line': ['over-cap', 'The whole line is {quantity} for {cash} yen.'],
  'nothing-outstanding': ['invalid', 'Nothing is outstanding: confirm the line instead.'],
  'clearing-chain': [
    'not-eligible',
    'From {date}, {clearer} would clear for {member} while {other} clears for it. A clearing member must clear its own trades.',
  ],
  'reports-not-open': [
    'outside-window',
    'Reports for {settlementDate} are taken from that date until the netting {days} business days later, if it has a final set.',
  ],
} as const;
