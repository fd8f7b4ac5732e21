package dev.latchkey.client;

import dev.latchkey.client.internal.account.Session;
import dev.latchkey.client.internal.account.SessionRepository;
import java.util.Locale;
import java.util.Optional;

/**
 * Whose credits this computer spends: those of whoever signed in, else the activated license's,
 * else an anonymous account's. The anonymous one is merged into the next, so nothing bought is
 * lost.
 */
public final class Account {
  /** A one-time code that is on its way. */
  public static final class Challenge {
    private final String id;

    private Challenge(String id) {
      this.id = id;
    }
  }

  private final ChangeCoordinator coordinator;

  Account(ChangeCoordinator coordinator) {
    this.coordinator = coordinator;
  }

  /** The email address or phone number that is signed in, if any. No network. */
  public Optional<String> signedInAs() {
    return coordinator
        .find(services -> new SessionRepository(services.store()).find(Session.Method.CODE))
        .map(Session::holder);
  }

  /** The account's id, which support may ask for. It signs nobody in. */
  public Outcome<String> id() {
    return coordinator.askSynced(
        services -> services.reported().accounts().withAccount(Session::accountId));
  }

  /**
   * Has a one-time code sent.
   *
   * @param address an email address or a phone number; up to 254 characters
   * @param locale the language of the message
   */
  public Outcome<Challenge> sendCode(String address, Locale locale) {
    return coordinator.ask(
        services -> new Challenge(services.online().accountApi().sendCode(address, locale)));
  }

  /** Gives who is signed in now. After a wrong code, the same challenge may be tried again. */
  public Outcome<String> signIn(Challenge challenge, String code) {
    return coordinator.askSynced(
        services -> services.reported().accounts().signIn(challenge.id, code).holder());
  }

  /** Gives whether anyone was signed in. It needs the server only if uses are unreported. */
  public Outcome<Boolean> signOut() {
    return coordinator.askSynced(services -> services.reported().accounts().signOut());
  }
}
