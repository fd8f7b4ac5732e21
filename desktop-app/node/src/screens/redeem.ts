import { codeField, form, labelled, muted, row, submitButton } from './dom';
import type { Screen } from './page';
import { signIn } from './sign-in';

/** Redeems a reseller's code, or claims a license's code, which takes a sign-in first. */
export function redeeming(entered: string, { atOnce = false } = {}): Screen {
  return (page) => {
    const { t } = page;
    const code = codeField(entered);
    const show = () =>
      page.show(
        t('REDEEM_HEADING'),
        muted(t('REDEEM_INTRO')),
        form(redeem, labelled(t('RESELLERS_CODE'), code), page.notice, row(submitButton(t('REDEEM')))),
      );
    const resume = () => {
      show();
      redeem();
    };

    function redeem() {
      page.request(
        async () => {
          page.say(await page.call('redeem', code.value));
          code.value = '';
        },
        (problem) => {
          if (problem.code === 'address_unproven') page.offer('SIGN_IN', () => signIn(page, '', resume));
        },
      );
    }

    show();
    if (atOnce) redeem();
  };
}
