import type { Client } from '../core';
import { failure } from '../errors';
import * as s from '../shape';
import { accepted, findSession, type Sessions } from './sessions';

/** A one-time code that is on its way. */
export interface Challenge {
  /** Gives who is signed in now. After a wrong code, it may be called again. */
  signIn(code: string): Promise<string>;
}

/** Whose credits this computer spends. An anonymous account is merged into the next, so nothing bought is lost. */
export class Account {
  readonly #client: Client;

  /** @internal */
  constructor(client: Client) {
    this.#client = client;
  }

  /** The email address or phone number that is signed in. It uses no network. */
  get signedInAs(): string | undefined {
    return this.#client.peek((core) => findSession(core, 'code')?.holder);
  }

  /** The account's id, which support may ask for. */
  id(): Promise<string> {
    return this.#afterReporting((sessions) => sessions.withAccount(async (session) => session.accountId));
  }

  /** Has a one-time code sent to an email address or a phone number. */
  async sendCode(address: string): Promise<Challenge> {
    const typed = address.normalize('NFKC').trim();
    const isEmail = typed.includes('@');
    if (typed.length > 254 || !(isEmail || /^\+?[\d ()-]{5,32}$/.test(typed))) throw failure('ADDRESS_INVALID');
    const body = isEmail ? { email: typed } : { phone: typed };
    const challenge = await this.#client.ask(({ transport }) =>
      transport.send('sign-in/code', { body }, (reply) => s.text(accepted(reply).challenge)),
    );
    return {
      signIn: async (entered) => {
        const code = entered.normalize('NFKC').replace(/\s/g, '');
        if (!code || code.length > 32) throw failure('SIGN_IN_FAILED');
        return (await this.#afterReporting((sessions) => sessions.signIn(challenge, code))).holder;
      },
    };
  }

  /** Gives whether anyone was signed in. It needs the server only if uses are unreported. */
  signOut(): Promise<boolean> {
    return this.#afterReporting((sessions) => sessions.signOut());
  }

  #afterReporting<T>(call: (sessions: Sessions) => Promise<T>): Promise<T> {
    return this.#client.ask(({ metering, sessions }) => metering.report().then(() => call(sessions)));
  }
}
