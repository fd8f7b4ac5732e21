import type { Price } from '../shop/offers';
import { box, button, copyable, gap, h, labelled, link, muted, qrImage, row } from './dom';
import type { Page, ValueOf } from './page';

export type ShownOrder = ValueOf<'order'>;

/** The lines, the total and what the purchase will do, for the buyer to agree to. */
export function showReview(page: Page, price: Price, onConfirm: () => unknown, onBack: () => unknown): void {
  const { t } = page;
  const line = (className: string, label: string, amount: string) =>
    box(`row ${className}`, box('about', label), h('span', { className: 'amount' }, amount));
  const notes = [...(price.renewsAt ? [t('RENEWS_AT', price.renewsAt)] : []), ...price.notes];
  page.show(
    t('REVIEW_HEADING'),
    box(
      'lines',
      ...price.lines.map((it) => line('', it.label, it.amount)),
      line('total price', t('TOTAL'), price.total),
    ),
    ...notes.map((note) => h('p', {}, note)),
    row(button(t(price.isFree ? 'ORDER_FREE' : 'CONTINUE'), onConfirm, 'main'), button(t('EDIT_ORDER'), onBack)),
  );
}

/** How to pay an order: by QR code or in the browser, or by the vendor's bank details. */
export function showPayment(page: Page, order: ShownOrder, onStartOver: () => unknown): void {
  const { t } = page;
  const { transfer, qrCode } = order;
  const what = box('about', h('strong', {}, order.productName), h('span', { className: 'due' }, order.price));
  const browser = button(t(transfer ? 'OPEN_ORDER' : 'PAY_IN_BROWSER'), () => page.quietly('openPayPage'), 'main');
  const startOver = link(t('CHOOSE_AGAIN'), onStartOver);
  if (order.isFree) {
    page.show(t('COMPLETING'));
  } else if (transfer) {
    page.show(
      t('TRANSFER_HEADING'),
      what,
      labelled(t('TRANSFER_TO', page.date(transfer.payBy)), copyable(transfer.instructions)),
      labelled(t('TRANSFER_REFERENCE'), h('input', { className: 'code', readOnly: true, value: transfer.reference })),
      row(browser, gap(), startOver),
      muted(t('WAITING_FOR_TRANSFER', order.number)),
    );
  } else {
    const beside = box('stack', what, h('p', {}, t('PAY_HOW')), row(browser), row(startOver));
    page.show(
      t('PAY_HEADING'),
      box('with-qr-code', qrCode && qrImage(qrCode, t('PAY_QR')), beside),
      muted(t(order.isForOthers ? 'WAITING_FOR_CODES' : 'WAITING', order.number)),
    );
  }
}
