import { form, h, input, labelled, link, row, submitButton } from './dom';
import type { Page } from './page';

/** Signs in with a one-time code, in place of the page's content. */
export function signIn(page: Page, suggested: string, onSignedIn: () => unknown, wayBack?: HTMLElement): void {
  const { t } = page;
  const address = input(254, { placeholder: 'name@example.com', value: suggested });

  function askForAddress() {
    const send = () => page.request(() => page.call('sendSignInCode', address.value).then(askForCode));
    page.show(
      t('SIGN_IN'),
      h('p', {}, t('SIGN_IN_INTRO')),
      form(send, labelled(t('ADDRESS'), address), row(submitButton(t('SEND_CODE')), wayBack)),
    );
  }

  function askForCode() {
    const code = input(64, { className: 'code', autocomplete: 'one-time-code' });
    // After the request has ended, so that what follows can make one of its own.
    const next = () => setTimeout(onSignedIn);
    const submit = () =>
      page.request(
        () => page.call('signIn', code.value).then(next),
        () => code.select(),
      );
    page.show(
      t('SIGN_IN'),
      h('p', {}, t('CODE_SENT', address.value.trim())),
      form(
        submit,
        labelled(t('ONE_TIME_CODE'), code),
        row(submitButton(t('SIGN_IN')), link(t('NEW_CODE'), askForAddress)),
      ),
    );
  }

  askForAddress();
}
