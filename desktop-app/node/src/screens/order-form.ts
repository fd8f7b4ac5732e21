import type { Choice } from '../electron/bridge';
import type { Problem } from '../errors';
import type { Offer } from '../shop/offers';
import { box, fill, form, gap, h, input, labelled, link, row, submitButton } from './dom';
import type { Page } from './page';

export type OrderForm = ReturnType<typeof orderForm>;

/** The choice of a product and a way to pay, the buyer's address, and the fields that most buyers never need. */
export function orderForm(page: Page, products: [Offer, ...Offer[]], onSubmit: (choice: Choice, offer: Offer) => void) {
  const { t } = page;
  let [offer] = products;
  let way = 0;
  const email = input(254, { placeholder: 'name@example.com', inputMode: 'email' });
  const emailLabel = h('span');
  const quantity = input(9, { value: '1', inputMode: 'numeric' });
  const [coupon, recipient, message] = [input(64), input(254, { placeholder: 'name@example.com' }), input(300)];
  const [separate, gift] = [h('input', { type: 'checkbox' }), h('input', { type: 'checkbox', onchange: showOptions })];
  const ways = h('fieldset', { className: 'ways' });
  const tiers = h('small', { className: 'muted' });
  const quantityField = labelled(t('QUANTITY'), quantity);
  quantityField.classList.add('narrow');
  const separateBox = h('label', { className: 'check' }, separate, t('SEPARATE_CODES'));
  const giftBox = h('label', { className: 'check' }, gift, t('GIFT'));
  const boxes = box('row checks', separateBox, giftBox);
  const giftFields = box('columns', labelled(t('GIFT_EMAIL'), recipient), labelled(t('GIFT_MESSAGE'), message));
  const options = box(
    'stack',
    box('group', box('columns', quantityField, labelled(t('COUPON'), coupon)), tiers),
    boxes,
    giftFields,
  );
  options.hidden = true;
  const more = link('', expand);
  const isGift = () => offer.choices.gift && gift.checked;

  function expand() {
    options.hidden = false;
    more.hidden = true;
    element.querySelector('.offer:has(:checked)')?.scrollIntoView({ block: 'nearest' });
    (quantityField.hidden ? coupon : quantity).focus();
  }

  /** The fields that the product does not take keep their text, and do not count. */
  function showOptions() {
    const { choices, adds } = offer;
    quantityField.hidden = choices.maxQuantity <= 1;
    separateBox.hidden = !choices.separateCodes;
    giftBox.hidden = !choices.gift;
    boxes.hidden = !choices.separateCodes && !choices.gift;
    giftFields.hidden = !isGift();
    tiers.textContent = choices.tiers.join(' · ');
    emailLabel.textContent = t(isGift() || adds.length > 0 ? 'RECEIPT_EMAIL' : 'EMAIL');
    const withoutGift = choices.maxQuantity > 1 ? 'COUPON_OR_QUANTITY' : 'HAVE_COUPON';
    more.textContent = t(choices.gift ? 'MORE_OPTIONS' : withoutGift);
  }

  function select(chosen: Offer) {
    // The way to pay stays chosen if this product has it too.
    const before = offer.ways[way]?.option;
    offer = chosen;
    way = Math.max(
      0,
      offer.ways.findIndex(({ option }) => option.gateway === before?.gateway && option.method === before.method),
    );
    const radios = offer.ways.map(({ option, price }, index) => {
      const onchange = () => {
        way = index;
      };
      const radio = h('input', { type: 'radio', name: 'way', checked: index === way, onchange });
      return h(
        'label',
        { className: 'check' },
        radio,
        price === offer.price ? option.label : `${option.label} · ${price}`,
      );
    });
    fill(ways, h('legend', {}, t('PAY_WITH')), box('row checks', ...radios));
    showOptions();
  }

  function card(product: Offer) {
    const { name, description, label, terms, price, priceBefore } = product;
    return h(
      'label',
      { className: 'row offer' },
      h('input', { type: 'radio', name: 'offer', checked: product === offer, onchange: () => select(product) }),
      box(
        'about',
        h('strong', {}, name),
        description && h('small', {}, description),
        h('small', { className: 'muted' }, [...(label ? [label] : []), ...terms].join(' · ')),
      ),
      priceBefore && h('s', { className: 'muted', ariaHidden: 'true' }, priceBefore),
      h('span', { className: 'price', ariaLabel: priceBefore ? t('SALE_PRICE', price, priceBefore) : null }, price),
    );
  }

  function submit() {
    const { maxQuantity, separateCodes } = offer.choices;
    // A Chinese input method types full-width digits.
    const typed = maxQuantity > 1 ? quantity.value.normalize('NFKC').trim() : '1';
    if (!/^\d+$/.test(typed) || Number(typed) < 1 || Number(typed) > maxQuantity) {
      page.say(t('QUANTITY_INVALID', maxQuantity), 'problem');
      quantity.focus();
      return;
    }
    const choice = {
      offerId: offer.id,
      way,
      email: email.value.trim(),
      quantity: Number(typed),
      separateCodes: separateCodes && separate.checked,
      coupon: coupon.value,
      gift: isGift() ? { email: recipient.value, message: message.value } : undefined,
    };
    onSubmit(choice, offer);
  }

  const element = form(
    submit,
    h('div', { className: 'offers', role: 'radiogroup' }, ...products.map(card)),
    ways,
    h('label', { className: 'field' }, emailLabel, email),
    options,
    row(submitButton(t('CONTINUE')), gap(), more),
  );
  select(offer);

  /** Puts the caret where the buyer can put it right. */
  function focusCauseOf({ code }: Problem) {
    if (code === 'coupon_refused') coupon.focus();
    if (code === 'email_invalid') (isGift() && !recipient.value.includes('@') ? recipient : email).focus();
  }

  return { element, expand, focusCauseOf };
}
