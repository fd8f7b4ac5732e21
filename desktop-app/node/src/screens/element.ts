import type { PageBridge } from '../electron/bridge';
import { languageOf } from '../i18n';
import type { Status } from '../license/status';
import { activation } from './activation';
import { buying, buyingWhatFits } from './buying';
import { fill } from './dom';
import css from './element.css';
import { Page, type Screen, type Session, type ValueOf } from './page';
import { status } from './status';

const home: Screen = (page) => (page.status.license ? status : activation)(page);
const STARTS = new Map([
  ['buy', buying()],
  ['renew', buyingWhatFits],
]);

/** `<latchkey-license>`: the status or the activation, and the pages that they lead to. */
class LicenseElement extends HTMLElement {
  readonly #root = this.attachShadow({ mode: 'open' });
  #page?: Page;
  #connection?: AbortController;

  constructor() {
    super();
    // Unlike a style element, this needs no exception in the page's content security policy.
    const styles = new CSSStyleSheet();
    styles.replaceSync(css);
    this.#root.adoptedStyleSheets = [styles];
  }

  async connectedCallback(): Promise<void> {
    const bridge = (window as { latchkey?: PageBridge }).latchkey;
    if (!bridge) throw new Error('<latchkey-license> needs the preload of latchkey-client in this window');
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    let latest: Status | undefined;
    const stopListening = bridge.onStatus((status) => {
      latest = status;
      this.#statusChanged(status);
    });
    signal.addEventListener('abort', stopListening);
    const { value: hello } = (await bridge.call('hello')) as { value: ValueOf<'hello'> };
    if (signal.aborted) return;

    const fillsWindow = this.hasAttribute('fills-window');
    let keepsFocus = false;
    const session: Session = {
      bridge,
      locale: hello.locale,
      status: latest ?? hello.status,
      takesFocus: () => fillsWindow || keepsFocus || this.#root.activeElement !== null,
      goHome: () => session.go(home),
      go: (screen) => {
        keepsFocus = this.#root.activeElement !== null;
        this.#page = new Page(session);
        fill(this.#root, this.#page.body, this.#page.footer);
        screen(this.#page);
        keepsFocus = false;
      },
    };
    this.lang = languageOf(hello.locale);
    session.go(STARTS.get(fillsWindow ? location.hash.slice(1) : (this.getAttribute('start') ?? '')) ?? home);
    window.addEventListener('focus', () => this.#page?.onWindowFocus?.(), { signal });
    if (fillsWindow) this.#fillWindow(bridge);
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    this.#page = undefined;
    fill(this.#root);
  }

  override focus(): void {
    this.#page?.focus();
  }

  #statusChanged(status: Status): void {
    const page = this.#page;
    if (!page) return;
    const before = page.status;
    page.session.status = status;
    // A heartbeat is a new status too, and must not take the user off a page.
    if (before.license?.id !== status.license?.id && !page.outlivesLicense) page.goHome();
    else page.onStatus?.(before);
    this.dispatchEvent(new CustomEvent('statuschange', { detail: status, bubbles: true }));
  }

  /** The window follows its content, in which pages and messages come and go. */
  #fillWindow(bridge: PageBridge): void {
    document.title = this.#page?.t('WINDOW_TITLE') ?? '';
    window.onkeydown = (event) => {
      if (event.key === 'Escape' && !event.isComposing) window.close();
    };
    new ResizeObserver(() => {
      const width = this.#root.querySelector('.wide') ? 700 : 520;
      bridge.call('fit', { width, height: Math.ceil(this.getBoundingClientRect().height) });
    }).observe(this);
  }
}

if (!customElements.get('latchkey-license')) customElements.define('latchkey-license', LicenseElement);
