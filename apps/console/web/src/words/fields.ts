import { t } from './language';

/** How a value is shown in a table, and how it is typed in a form. */
export type FieldKind =
  | 'text'
  | 'symbol'
  | 'member'
  | 'trade'
  | 'term'
  | 'side'
  | 'status'
  | 'integer'
  | 'decimal'
  | 'date'
  | 'time'
  | 'instant'
  | 'flag'
  | 'file';

/** The API's fields, so that a table or a form need only name them. */
const FIELDS = {
  symbol: ['Issue', '銘柄', 'symbol'],
  name: ['Name', '名称', 'text'],
  member: ['Member', '取引参加者', 'member'],
  clearingMember: ['Clearing member', '清算参加者', 'member'],
  payer: ['Payer', '支払人', 'member'],
  payee: ['Payee', '受取人', 'member'],
  customer: ['Customer', '顧客', 'text'],
  holder: ['Holder', '保有者', 'text'],
  decidedBy: ['Decided by', '決定者', 'text'],
  orderId: ['Order', '注文 ID', 'text'],
  orderDate: ['Order date', '注文日', 'date'],
  tradeId: ['Trade', '約定番号', 'trade'],
  applicationId: ['Application', '申請 ID', 'text'],
  keyId: ['Key id', 'キー ID', 'text'],
  notice: ['Notice', '通知文', 'text'],
  reason: ['Reason', '理由', 'term'],
  ground: ['Ground', '事由', 'term'],
  only: ['Only this market', '対象市場', 'term'],
  kind: ['Kind', '種類', 'term'],
  role: ['Role', '権限', 'term'],
  side: ['Side', '売買', 'side'],
  capacity: ['Capacity', '委託・自己', 'term'],
  condition: ['Condition', '執行条件', 'term'],
  shortSale: ['Short sale', '空売り', 'term'],
  method: ['Method', '取引方法', 'term'],
  priority: ['Priority', '優先順位', 'term'],
  verdict: ['Verdict', '判定', 'term'],
  tickTable: ['Tick table', '呼値の単位', 'term'],
  foreign: ['Foreign issue', '外国銘柄', 'term'],
  market: ['Market', '市場', 'term'],
  status: ['Status', '状態', 'status'],
  quantity: ['Quantity', '数量', 'integer'],
  executedQuantity: ['Executed', '約定数量', 'integer'],
  filledQuantity: ['Filled', '約定数量', 'integer'],
  filled: ['Filled', '約定数量', 'integer'],
  openQuantity: ['Open', '未約定', 'integer'],
  allottedQuantity: ['Allotted', '配分数量', 'integer'],
  soldQuantity: ['Sold', '売付数量', 'integer'],
  boughtQuantity: ['Bought', '買付数量', 'integer'],
  bought: ['Bought', '買付数量', 'integer'],
  sold: ['Sold', '売付数量', 'integer'],
  demand: ['Demand', '買累計', 'integer'],
  supply: ['Supply', '売累計', 'integer'],
  maxPerCustomer: ['Most for a customer', '買付限度数量', 'integer'],
  unit: ['Trading unit', '売買単位', 'integer'],
  listedQuantity: ['Listed quantity', '上場数量', 'integer'],
  volume: ['Volume', '売買高', 'integer'],
  tradeCount: ['Trades', '約定件数', 'integer'],
  records: ['Records', 'レコード数', 'integer'],
  row: ['Row', '行', 'integer'],
  receiveQuantity: ['To receive', '受取数量', 'integer'],
  deliverQuantity: ['To deliver', '引渡数量', 'integer'],
  price: ['Price', '値段', 'decimal'],
  basePrice: ['Base price', '基準値段', 'decimal'],
  expectedPrice: ['Expected price', '予定値段', 'decimal'],
  firstPrice: ['First price', '最初の約定値段', 'decimal'],
  lastPrice: ['Last price', '最後の約定値段', 'decimal'],
  open: ['Open', '始値', 'decimal'],
  high: ['High', '高値', 'decimal'],
  low: ['Low', '安値', 'decimal'],
  close: ['Close', '終値', 'decimal'],
  finalPrice: ['Final price', '最終値段', 'decimal'],
  value: ['Value (yen)', '売買代金（円）', 'decimal'],
  cash: ['Cash (yen)', '金銭（円）', 'decimal'],
  amount: ['Amount (yen)', '金額（円）', 'decimal'],
  feePerShare: ['Fee a share', '1株あたり手数料', 'decimal'],
  dividend: ['Dividend a share', '1株あたり配当', 'decimal'],
  couponRate: ['Coupon (% a year)', '利率（年%）', 'decimal'],
  date: ['Date', '日付', 'date'],
  recordDate: ['Record date', '基準日', 'date'],
  drawDate: ['Date of the draw', '抽せん日', 'date'],
  intendedTradeDate: ['Intended trade date', '本来の約定日', 'date'],
  settlementDate: ['Settlement date', '決済日', 'date'],
  executionDate: ['Execution date', '執行日', 'date'],
  delistedFrom: ['Delisted from', '上場廃止日', 'date'],
  at: ['Time', '時刻', 'instant'],
  from: ['From', '開始', 'instant'],
  until: ['Until', '終了', 'instant'],
  enteredAt: ['Entered', '受付時刻', 'instant'],
  acceptedAt: ['Accepted', '受付時刻', 'instant'],
  appliedAt: ['Applied', '申請時刻', 'instant'],
  filedAt: ['Filed', '届出時刻', 'instant'],
  requestedAt: ['Requested', '申告時刻', 'instant'],
  admittedAt: ['Admitted', '加入日時', 'instant'],
  issuedAt: ['Issued', '発行日時', 'instant'],
  revokedAt: ['Revoked', '失効日時', 'instant'],
  nettedAt: ['Netted', 'ネッティング時刻', 'instant'],
  hardship: ['Settlement would be very hard', '決済が極めて困難', 'flag'],
  newListing: ['New listing', '新規上場', 'flag'],
  cancelled: ['Voided', '約定取消', 'flag'],
} as const satisfies Record<string, readonly [en: string, ja: string, kind: FieldKind]>;

export type FieldName = keyof typeof FIELDS;

export function labelOf(name: FieldName): string {
  return t(FIELDS[name][0], FIELDS[name][1]);
}

export function kindOf(name: FieldName): FieldKind {
  return FIELDS[name][2];
}
