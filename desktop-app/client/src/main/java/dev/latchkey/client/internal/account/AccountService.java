package dev.latchkey.client.internal.account;

import static java.lang.System.Logger.Level.WARNING;

import dev.latchkey.client.internal.account.Session.Method;
import dev.latchkey.client.internal.license.LocalLicense;
import dev.latchkey.client.internal.license.StoredLicense;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.store.AccountLock;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.protocol.ActivationCode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses the account: that of whoever signed in, else the license's, else the device's. */
public final class AccountService {
  private static final Duration REFUSAL_REMEMBERED = Duration.ofMinutes(15);

  /** A request that is made again, as someone else, if the server has ended the session. */
  public interface Call<S, T> {
    T as(S session) throws ProblemException;
  }

  private record Refusal(String licenseToken, Instant at) {}

  private final AccountApi server;
  private final EncryptedStore store;
  private final SessionRepository sessions;
  private final LocalLicense local;
  private final Clock clock;
  // Guarded by AccountLock. The server limits refused attempts, so they are not repeated at each
  // call.
  private @Nullable Refusal refusal;

  public AccountService(AccountApi server, EncryptedStore store, LocalLicense local, Clock clock) {
    this.server = server;
    this.store = store;
    this.sessions = new SessionRepository(store);
    this.local = local;
    this.clock = clock;
  }

  /** Registers the device if there is no account yet. */
  public <T> T withAccount(Call<Session, T> call) throws ProblemException {
    return fallingBackOnce(
        () -> Optional.of(existingOrNew()), session -> call.as(session.orElseThrow()));
  }

  public <T> T withAccountIfAny(Call<Optional<Session>, T> call) throws ProblemException {
    return fallingBackOnce(this::existing, call);
  }

  /** Goes on with the token that began something, since an account knows only its own keys. */
  public <T> T withToken(@Nullable String earlier, Call<String, T> call) throws ProblemException {
    if (earlier != null) {
      try {
        return call.as(earlier);
      } catch (ProblemException e) {
        e.rethrowUnless(ProblemCode.SIGNED_OUT);
      }
    }
    return withAccount(session -> call.as(session.token()));
  }

  public Session signIn(String challenge, String code) throws ProblemException {
    store.requireWritable();
    return withAccountIfAny(
        present -> {
          Session session = sessions.keep(server.byCode(challenge, code, present));
          if (present.isPresent()) {
            sessions.forget(present.get());
          }
          return session;
        });
  }

  /** The session leaves this computer whether or not the server hears of it. */
  public boolean signOut() throws ProblemException {
    Session session = sessions.find(Method.CODE).orElse(null);
    if (session == null) {
      return false;
    }
    sessions.forget(session);
    try {
      server.signOut(session);
    } catch (ProblemException e) {
      System.getLogger(AccountService.class.getName())
          .log(WARNING, "Signed out here only: " + e.problem());
    }
    return true;
  }

  private <T> T fallingBackOnce(
      AccountLock.Work<Optional<Session>> choose, Call<Optional<Session>, T> call)
      throws ProblemException {
    Optional<Session> first = AccountLock.holding(store, choose);
    try {
      return call.as(first);
    } catch (ProblemException e) {
      e.rethrowUnless(ProblemCode.SIGNED_OUT);
      sessions.forget(first.orElseThrow(() -> e));
    }
    return call.as(AccountLock.holding(store, choose));
  }

  // A second registration gets no free credits, so none is made whose token could not be kept.
  private Session existingOrNew() throws ProblemException {
    Optional<Session> existing = existing();
    if (existing.isPresent()) {
      return existing.get();
    }
    store.requireWritable();
    return sessions.keep(server.register());
  }

  private Optional<Session> existing() throws ProblemException {
    Optional<Session> session = sessions.find(Method.CODE);
    if (session.isEmpty()) {
      session = ofLicense();
    }
    return session.isPresent() ? session : sessions.find(Method.DEVICE);
  }

  private Optional<Session> ofLicense() throws ProblemException {
    StoredLicense license = local.current().orElse(null);
    ActivationCode code = license == null ? null : license.code();
    if (license == null || code == null || wasJustRefused(license)) {
      return Optional.empty();
    }
    String id = license.token().claims().entitlement().licenseId();
    Optional<Session> kept = sessions.find(Method.LICENSE).filter(it -> it.holder().equals(id));
    try {
      return kept.isPresent() ? kept : Optional.of(signInWith(code, id));
    } catch (ProblemException e) {
      e.rethrowUnless(ProblemCode.REFUSED);
      refusal = new Refusal(license.token().token(), clock.instant());
      return Optional.empty();
    }
  }

  private Session signInWith(ActivationCode code, String licenseId) throws ProblemException {
    Optional<Session> device = sessions.find(Method.DEVICE);
    Session session;
    try {
      session = server.byLicense(code, licenseId, device);
    } catch (ProblemException e) {
      // The device's account was merged by a request whose answer was lost.
      e.rethrowUnless(ProblemCode.SIGNED_OUT);
      session = server.byLicense(code, licenseId, Optional.empty());
    }
    sessions.keep(session);
    if (device.isPresent()) {
      sessions.forget(device.get());
    }
    return session;
  }

  private boolean wasJustRefused(StoredLicense license) {
    return refusal != null
        && refusal.licenseToken().equals(license.token().token())
        && Duration.between(refusal.at(), clock.instant()).abs().compareTo(REFUSAL_REMEMBERED) < 0;
  }
}
