import type { Operations, PageBridge, Result } from '../electron/bridge';
import type { Problem } from '../errors';
import { messages } from '../generated/controls';
import { type Argument, languageOf, localize, translator } from '../i18n';
import type { Status } from '../license/status';
import { box, button, type Child, fill, form, gap, h, input, labelled, row, submitButton } from './dom';

export type Key = keyof typeof messages.en;
export type Severity = 'good' | 'warning' | 'problem';
export type Screen = (page: Page) => void;
export type ValueOf<Name extends keyof Operations> = Awaited<ReturnType<Operations[Name]>>;

/** What outlives the pages. */
export interface Session {
  bridge: PageBridge;
  locale: string;
  status: Status;
  go(screen: Screen): void;
  goHome(): void;
  takesFocus(): boolean;
}

class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.code);
  }
}

export function severityOf({ isPro, state }: Status): Severity {
  if (!isPro) return 'problem';
  return state === 'active' ? 'good' : 'warning';
}

/** One screen's content, its notice and its requests. A page that has been left can no longer navigate. */
export class Page {
  readonly body = box('page');
  readonly footer = h('footer');
  /** The box that says how things went, and may offer a way out. It takes no room while empty. */
  readonly notice = h('div', { className: 'notice', role: 'status' });
  readonly t: (key: Key, ...args: Argument[]) => string;
  onStatus?: (before: Status) => void;
  onWindowFocus?: () => void;
  /** Whether it stays when another license, or none, takes the place of the held one. */
  outlivesLicense = false;
  #busy = false;

  constructor(readonly session: Session) {
    this.t = translator(messages, session.locale);
    fill(
      this.footer,
      button(this.t('BACK'), () => this.goHome(), 'link'),
    );
  }

  get status(): Status {
    return this.session.status;
  }

  get isOpen(): boolean {
    return this.body.isConnected;
  }

  go(screen: Screen): void {
    if (this.isOpen) this.session.go(screen);
  }

  goHome(): void {
    if (this.isOpen) this.session.goHome();
  }

  /** A day keeps its date in every time zone. */
  date(when: Date | string): string {
    const timeZone = typeof when === 'string' ? 'UTC' : undefined;
    const { locale } = this.session;
    const tag = /^(en|zh)(-[A-Z]{2})?$/.test(locale) ? locale : languageOf(locale);
    return new Date(when).toLocaleDateString(tag, { dateStyle: 'long', timeZone });
  }

  /** Replaces the content. The notice goes last, unless the content has a place for it. */
  show(heading: string | Node[], ...content: Child[]): void {
    const takesFocus = this.session.takesFocus();
    const spinner = h('span', { className: 'spinner', role: 'progressbar', ariaLabel: this.t('WORKING') });
    const [title, ...beside] = typeof heading === 'string' ? [h('h1', { tabIndex: -1 }, heading)] : heading;
    this.say('');
    fill(this.body, row(title, ...beside.slice(0, 1), spinner, ...beside.slice(1)), ...content);
    if (!this.body.contains(this.notice)) this.body.append(this.notice);
    if (takesFocus) this.focus();
  }

  focus(): void {
    const selectors = [
      '[autofocus]',
      '[type=radio]:checked',
      'input:not([readonly], [type=file])',
      'button:not(.link)',
      'h1',
    ];
    const candidates = selectors.flatMap((selector) => [...this.body.querySelectorAll<HTMLElement>(selector)]);
    candidates.find((element) => element.offsetParent)?.focus();
  }

  say(text: string, severity: Severity = 'good'): void {
    this.notice.dataset.severity = severity;
    fill(this.notice, text && h('p', {}, text));
  }

  /** Shows why nothing is unlocked, if there is a reason to give. */
  sayStatus(): void {
    const { problem } = this.status;
    this.say(problem ? localize(problem.messages, this.session.locale) : '', severityOf(this.status));
  }

  /** Leaves the notice alone through heartbeats and routine checks. */
  sayStatusIfChanged(before: Status): void {
    if (before.problem?.messages.en !== this.status.problem?.messages.en) this.sayStatus();
  }

  sayProblem(problem: Problem, retry?: () => unknown): void {
    this.say(localize(problem.messages, this.session.locale), 'problem');
    if (problem.code === 'proxy_refused' && retry) this.#askForProxyPassword(retry);
  }

  /** Adds a button to the message that is showing. */
  offer(label: Key, action: () => unknown): void {
    const remedies = this.notice.querySelector('.remedies') ?? this.notice.appendChild(box('row remedies'));
    remedies.append(button(this.t(label), action));
  }

  async call<Name extends keyof Operations>(
    name: Name,
    args?: Parameters<Operations[Name]>[0],
  ): Promise<ValueOf<Name>> {
    const result = await this.attempt(name, args);
    if ('problem' in result) throw new Refusal(result.problem);
    return result.value;
  }

  attempt<Name extends keyof Operations>(name: Name, args?: Parameters<Operations[Name]>[0]) {
    return this.session.bridge.call(name, args) as Promise<Result<ValueOf<Name>>>;
  }

  /** For what the user did not ask for, and so neither waits for nor hears a failure of. */
  async quietly<Name extends keyof Operations>(
    name: Name,
    args?: Parameters<Operations[Name]>[0],
  ): Promise<ValueOf<Name> | undefined> {
    const result = await this.attempt(name, args);
    return 'value' in result ? result.value : undefined;
  }

  /** Runs what the user asked for, and shows its failure. It ignores a second press while one is under way. */
  async request(work: () => Promise<unknown>, afterFailure?: (problem: Problem) => void): Promise<void> {
    if (this.#busy) return;
    this.#setBusy(true);
    this.say('');
    try {
      await work().finally(() => this.#setBusy(false));
    } catch (error) {
      if (error instanceof Refusal) {
        this.sayProblem(error.problem, () => this.request(work, afterFailure));
        afterFailure?.(error.problem);
      } else {
        console.error(error);
        this.say(this.t('UNEXPECTED'), 'problem');
      }
    }
  }

  /** Asks before something that is hard to undo. The safe answer has the focus. */
  confirm(question: string, [decline, accept]: [Key, Key], action: () => unknown): void {
    const asker = (this.body.getRootNode() as ShadowRoot).activeElement as HTMLElement | null;
    const close = () => {
      dialog.remove();
      asker?.focus();
    };
    const onAccept = () => {
      close();
      action();
    };
    const keep = button(this.t(decline), close);
    const dialog = h(
      'div',
      { className: 'confirmation', role: 'alertdialog', ariaLabel: question },
      h('p', {}, question),
      row(gap(), keep, button(this.t(accept), onAccept, 'danger filled')),
    );
    dialog.onkeydown = (event) => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      close();
    };
    this.body.querySelector('.confirmation')?.remove();
    this.body.append(dialog);
    keep.focus();
  }

  #setBusy(busy: boolean): void {
    this.#busy = busy;
    this.body.classList.toggle('busy', busy);
  }

  #askForProxyPassword(retry: () => unknown): void {
    const [user, password] = [input(256), input(1024, { type: 'password' })];
    const signIn = async () => {
      await this.call('signInToProxy', { user: user.value, password: password.value });
      this.focus();
      retry();
    };
    const fields = box('columns', labelled(this.t('PROXY_USER'), user), labelled(this.t('PROXY_PASSWORD'), password));
    const proxyForm = form(signIn, fields, box('row remedies', submitButton(this.t('PROXY_SIGN_IN'))));
    // The notice may stand inside another form, which must not be submitted as well.
    proxyForm.addEventListener('submit', (event) => event.stopPropagation());
    this.notice.append(proxyForm);
    user.focus();
  }
}
