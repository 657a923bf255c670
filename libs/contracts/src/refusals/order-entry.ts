/** Order entry's own refusals of a FIX message. They reach no journal. */
export const ORDER_ENTRY_REFUSALS = {
  'fix-market-with-price': ['invalid', 'A market order has no Price(44).'],
  'fix-limit-without-price': ['invalid', 'A limit or funari order needs a Price(44).'],
  'fix-funari-not-day': ['invalid', "A funari order's TimeInForce(59) is Day."],
  'fix-tag-changed': ['invalid', "Tag {tag} differs from the order's. Only price and quantity can change."],
  'fix-ord-type-changed': ['invalid', 'OrdType(40) can change only from market to limit.'],
  'fix-cl-ord-id-used': ['duplicate-id', 'The ClOrdID {clOrdId} was already used today.'],
  'fix-side-changed': ['invalid', "Side(54) differs from the order's."],
  'fix-mass-cancel-symbol': ['invalid', 'Symbol(55) goes with MassCancelRequestType(530) 1, and only with it.'],
  'fix-no-such-order': ['unknown-order', 'This session has no order {clOrdId} in {symbol} today.'],
  'fix-other-legs': ['invalid', '{symbol} has other legs: {legs}.'],
} as const;
