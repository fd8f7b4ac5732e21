import type { Choice, Result } from '../electron/bridge';
import type { Problem } from '../errors';
import { isPlain, type Offer } from '../shop/offers';
import type { Payment } from '../shop/shop';
import { MINUTE, SECOND } from '../time';
import { copyable, labelled, link, row } from './dom';
import { holdsCode, NEEDS, type Need, needOf, onSale } from './need';
import { type OrderForm, orderForm } from './order-form';
import { type ShownOrder, showPayment, showReview } from './order-views';
import type { Page, Screen } from './page';
import { signIn } from './sign-in';

/** The changes that meet a need, for a code or else for the held license. */
interface Changes {
  need: Need;
  code?: string;
}

/** Sells the changes, or new products if none is asked for or on sale. */
export function buying(changes?: Changes): Screen {
  return (page) => void new PurchaseFlow(page, changes).start();
}

export function buyingWhatFits(page: Page): void {
  buying(holdsCode(page.status) ? { need: needOf(page.status) } : undefined)(page);
}

/** Choosing, agreeing to the price, and paying. It goes on with an order that is still open. */
class PurchaseFlow {
  #form?: OrderForm;
  /** It stays watched when the buyer goes back: they may yet pay it, and must not be sold the same again. */
  #watched?: ShownOrder;
  #isShowingPayment = false;
  /** Why a paid order gave this computer nothing. */
  #refusal?: Problem;

  constructor(
    private readonly page: Page,
    private changes?: Changes,
  ) {}

  async start(): Promise<void> {
    this.page.show(this.#heading());
    const pending = await this.page.quietly('pendingOrder');
    if (pending) this.#pay(pending, { resuming: true });
    else this.#choose();
  }

  #heading(): string {
    return this.page.t(this.changes ? NEEDS[this.changes.need].heading : 'BUY');
  }

  #choose(): void {
    const { page } = this;
    this.#isShowingPayment = false;
    const sellNew = () => {
      this.changes = this.#form = undefined;
      this.#choose();
    };
    page.show(
      this.#heading(),
      this.#form?.element,
      page.notice,
      this.#form && this.changes && row(link(page.t('BUY_NEW'), sellNew)),
    );
    if (this.#form) return;
    page.request(
      () => this.#loadOffers(),
      () => page.offer('TRY_AGAIN', () => this.#choose()),
    );
  }

  async #loadOffers(): Promise<void> {
    const { page, changes } = this;
    const [first, ...others] = onSale(
      await (changes ? page.call('changes', changes.code) : page.call('offers')),
      changes?.need,
    );
    if (first) {
      this.#form = orderForm(page, [first, ...others], (choice, offer) =>
        this.#submit({ ...choice, code: changes?.code }, offer),
      );
      this.#choose();
      if (changes?.need === 'seats') this.#form.expand();
    } else if (changes) {
      this.changes = undefined;
      await this.#loadOffers();
    } else {
      page.say(page.t('NOTHING_ON_SALE'), 'warning');
      page.offer('OPEN_SHOP', () => page.quietly('openPage', 'shop'));
    }
  }

  #submit(choice: Choice, offer: Offer): void {
    const { page } = this;
    const plain = isPlain({ ...choice, offer });
    const order = async () => this.#pay(await page.call('orderAsPriced'));
    const refused = (problem: Problem) => {
      if (problem.code === 'server_too_old' && plain) {
        page.request(async () => this.#pay(await page.call('order', choice)));
      } else {
        this.#explain(problem, choice, offer);
      }
    };
    page.request(async () => {
      const open = this.#watched && (await page.call('reuseOrder', choice));
      if (open) return this.#pay(open);
      const price = await page.call('price', choice);
      const isAsShown = price.total === offer.ways[choice.way]?.price && price.notes.length === 0 && !price.renewsAt;
      if (plain && isAsShown) return order();
      showReview(
        page,
        price,
        () => page.request(order, refused),
        () => this.#choose(),
      );
    }, refused);
  }

  #explain(problem: Problem, choice: Choice, offer: Offer): void {
    const { page } = this;
    // After an outage the step stays, because only the same request is sure not to order twice.
    if (mayPass(problem)) return;
    if (problem.code === 'order_not_payable') this.#watched = undefined;
    this.#choose();
    page.sayProblem(problem);
    this.#form?.focusCauseOf(problem);
    if (problem.code !== 'address_unproven') return;
    const resume = () => {
      this.#choose();
      this.#submit(choice, offer);
    };
    page.offer('SIGN_IN', () =>
      signIn(
        page,
        choice.email,
        resume,
        link(page.t('EDIT_ORDER'), () => this.#choose()),
      ),
    );
  }

  #pay(order: ShownOrder, { resuming = false } = {}): void {
    this.#watched = order;
    this.#refusal = undefined;
    this.#isShowingPayment = true;
    showPayment(this.page, order, () => this.#choose());
    this.#watch(order, resuming);
  }

  async #watch(order: ShownOrder, resuming = false): Promise<void> {
    const isCurrent = () => this.page.isOpen && this.#watched === order;
    const result = isCurrent() && (await this.page.attempt('checkPayment'));
    if (!result || !isCurrent()) return;
    this.#checked(order, result, resuming);
    const asked = 'problem' in result ? (result.problem.retryAfterSeconds ?? 0) : 0;
    setTimeout(() => this.#watch(order), (order.transfer ? MINUTE : 2 * SECOND) + asked * SECOND);
  }

  #checked(order: ShownOrder, result: Result<Payment>, resuming: boolean): void {
    const { page } = this;
    if ('problem' in result) {
      this.#refusal = mayPass(result.problem) ? undefined : result.problem;
      // The buyer may be typing the proxy's password there.
      if (this.#isShowingPayment && !page.notice.querySelector('form'))
        page.sayProblem(result.problem, () => page.say(''));
    } else if (result.value !== 'pending' && result.value !== 'expired') {
      this.#watched = undefined;
      this.#conclude(order, result.value);
    } else if (result.value === 'expired' && resuming) {
      // One that was abandoned long ago must not stand in the way. The background task still watches it.
      this.#watched = undefined;
      this.#choose();
    } else if (this.#isShowingPayment) {
      page.say(result.value === 'expired' ? page.t('ORDER_EXPIRED') : '', 'warning');
    }
  }

  /** The background task or another instance may have been first to see the payment. */
  async #conclude(order: ShownOrder, payment: Payment): Promise<void> {
    const { page } = this;
    page.show(page.t(order.isFree ? 'COMPLETED' : 'PAID'));
    if (payment === 'code_mailed') return page.say(page.t('CODE_MAILED'));
    if (payment === 'delivered') {
      page.say(page.t('CODES_MAILED'));
      // The mail has them too, so a failure to fetch them is not worth a word.
      const codes = await page.quietly('codesForOthers');
      if (codes?.length)
        page.body.append(labelled(page.t('YOUR_CODES', codes.length), copyable(codes.join('\n'), 'code')));
    } else if (this.#refusal) {
      page.sayProblem(this.#refusal);
    } else if ((await page.call('hello')).status.state === 'active') {
      page.goHome();
    } else {
      page.sayStatus();
    }
  }
}

function mayPass({ code, isNetworkFailure }: Problem): boolean {
  return isNetworkFailure || code === 'server_error' || code === 'rate_limited' || code === 'storage_failed';
}
