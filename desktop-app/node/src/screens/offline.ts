import {
  box,
  button,
  type Child,
  codeField,
  form,
  gap,
  h,
  labelled,
  link,
  muted,
  qrImage,
  row,
  submitButton,
} from './dom';
import type { Key, Page, Screen, ValueOf } from './page';

type Ticket = ValueOf<'requestActivation'>;

/** One byte more than a license file may have, so that the client can say that it is too large. */
const BYTES_TO_READ = 256 * 1024 + 1;

/** A code becomes a request, and the file that answers it a license. */
export function offlineActivation(entered: string): Screen {
  return (page) => {
    const { t } = page;
    const code = codeField(entered);
    const chooser = h('input', { type: 'file', hidden: true, onchange: () => importFile(chooser.files?.[0]) });

    function importFile(file?: File) {
      if (!file) return;
      page.request(async () => {
        const bytes = new Uint8Array(await file.slice(0, BYTES_TO_READ).arrayBuffer());
        // The same file may be chosen again.
        chooser.value = '';
        await page.call('importLicense', bytes);
        page.goHome();
      });
    }

    function askForCode() {
      const makeRequest = () => page.request(async () => showRequest(await page.call('requestActivation', code.value)));
      page.show(
        t('ACTIVATE_OFFLINE'),
        muted(t('OFFLINE_INTRO')),
        form(makeRequest, labelled(t('CODE'), code), page.notice, row(submitButton(t('MAKE_REQUEST')))),
      );
    }

    function showRequest(ticket: Ticket) {
      const importing = box(
        'group',
        h('h2', {}, t('STEP_IMPORT')),
        h('p', {}, t('BRING_BACK')),
        row(
          button(t('IMPORT'), () => chooser.click(), 'main'),
          chooser,
        ),
      );
      page.show(
        t('ACTIVATE_OFFLINE'),
        ticketView(page, ticket, 'STEP_SUBMIT', importing, row(link(t('OTHER_CODE'), askForCode))),
      );
    }

    page.body.ondragover = (event) => event.preventDefault();
    page.body.ondrop = (event) => {
      event.preventDefault();
      importFile(event.dataTransfer?.files[0]);
    };
    askForCode();
    // A new request would void the pending one, so a typed code never replaces it unasked.
    page.quietly('savedTicket', 'pendingActivation').then((pending) => pending && showRequest(pending));
  };
}

/** Removes the license after asking, and then shows the request that frees its seat. */
export function offlineDeactivation(page: Page): void {
  const { t } = page;
  page.outlivesLicense = true;
  const deactivate = () =>
    page.request(async () => {
      const ticket = await page.call('deactivateOffline');
      page.show(t('DEACTIVATE_OFFLINE'), ticketView(page, ticket, 'STEP_FREE', muted(t('SHOWN_AGAIN'))));
    });
  if (page.status.license) {
    page.show(
      t('DEACTIVATE_OFFLINE'),
      h('p', {}, t('OFFLINE_DEACTIVATE_WARNING')),
      page.notice,
      row(
        gap(),
        button(t('KEEP'), () => page.goHome()),
        button(t('DEACTIVATE'), deactivate, 'danger filled'),
      ),
    );
  } else {
    page.show(t('DEACTIVATE_OFFLINE'));
    page.quietly('savedTicket', 'lastDeactivation').then((ticket) => {
      if (ticket) page.show(t('DEACTIVATE_OFFLINE'), ticketView(page, ticket, 'STEP_FREE', muted(t('SHOWN_AGAIN'))));
    });
  }
}

/** A request in the forms in which it can be carried: QR code, file and text. */
function ticketView(page: Page, ticket: Ticket, title: Key, ...steps: Child[]): HTMLElement {
  const { t } = page;
  const save = () =>
    page.request(async () => {
      const file = await page.call('saveTicket');
      if (file) page.say(t('SAVED', file));
    });
  const copy = () => page.request(() => page.call('copyTicket').then(() => page.say(t('COPIED'))));
  const address = h('input', { readOnly: true, value: ticket.page, ariaLabel: t(title) });
  const submitting = box(
    'group',
    h('h2', {}, t(title)),
    ticket.qrCode && h('p', {}, t('CARRY_REQUEST')),
    address,
    row(button(t('SAVE_FILE'), save), ticket.qrCode && button(t('COPY'), copy)),
  );
  if (!ticket.qrCode) return box('stack', submitting, ...steps);
  return box('with-qr-code wide', qrImage(ticket.qrCode, t('REQUEST_QR')), box('stack', submitting, ...steps));
}
