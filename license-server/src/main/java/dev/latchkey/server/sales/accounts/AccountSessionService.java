package dev.latchkey.server.sales.accounts;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Signs callers in to accounts. Only the hashes of their tokens are kept. */
@Singleton
public final class AccountSessionService {
  /** Short, since a device that holds a seat can sign in again by itself. */
  private static final Duration BY_LICENSE = Duration.ofHours(1);

  private final MongoCollection<AccountSession> sessions;
  private final AccountRepository accounts;
  private final AccountMerger merger;
  private final Vault vault;
  private final Clock clock;
  private final SeatVerifier seats;

  AccountSessionService(
      Database database,
      AccountRepository accounts,
      AccountMerger merger,
      Vault vault,
      Clock clock,
      SeatVerifier seats) {
    this.sessions = database.collection("account_sessions", AccountSession.class);
    this.accounts = accounts;
    this.merger = merger;
    this.vault = vault;
    this.clock = clock;
    sessions.createIndex(Indexes.ascending("expiresAt"));
    this.seats = seats;
  }

  /** The reply to signing in; {@code name} is the account's address or number, if it was shown. */
  public record SignedIn(
      String accountId, String token, @Nullable Instant expiresAt, @Nullable String name) {
    @Override
    public String toString() {
      return accountId;
    }
  }

  public Optional<AccountSession> find(String token) {
    return token.startsWith(Permission.ACCOUNT_TOKEN_PREFIX)
        ? Database.byId(sessions, hashOf(token))
            .filter(
                found -> found.expiresAt() == null || clock.instant().isBefore(found.expiresAt()))
            .filter(this::isStillProved)
        : Optional.empty();
  }

  SignedIn register(AppId app, String deviceId) {
    return begin(accounts.register(app, deviceId), Handle.Kind.DEVICE, null, null, null, null);
  }

  /** For a caller who has entered the code sent to {@code handle}, and held {@code oldToken}. */
  public SignedIn byCode(Handle handle, Duration lifetime, String oldToken) {
    Account account = accounts.open(handle);
    find(oldToken)
        .filter(old -> old.mayJoin(handle))
        .ifPresent(
            old -> {
              merger.merge(accounts.get(old.account()), account, old.license());
              end(oldToken);
            });
    return begin(account, handle.kind(), null, null, lifetime, handle.name());
  }

  /** For a device that holds a seat on a license which reaches {@code account}. */
  public SignedIn byLicense(SeatProof seat, Email owner, Account account, String oldToken) {
    // Again, since an earlier release made its links without the mark.
    if (account.isNameless()) {
      accounts.tryMarkReachedByCode(account.id());
    }
    AccountSession old = find(oldToken).orElse(null);
    if (old != null
        && old.proof() == Handle.Kind.DEVICE
        && merger.tryMergeBySeat(accounts.get(old.account()), account, seat.license())) {
      end(oldToken);
    }
    return begin(accounts.get(account.id()), Handle.Kind.LICENSE, owner, seat, BY_LICENSE, null);
  }

  public void end(String token) {
    sessions.deleteOne(Filters.eq("_id", hashOf(token)));
  }

  private boolean isStillProved(AccountSession session) {
    return switch (session.proof()) {
      // One from before the upgrade names no seat, and runs out within the hour.
      case LICENSE ->
          session.seat() == null
              || (seats.isHeld(session.seat(), requireNonNull(session.licenseOwner()))
                  && !accounts.wasMergedByAnother(session.account(), session.license()));
      // A device has proved nothing about the account that its own was merged into.
      case DEVICE -> accounts.get(session.account()).id().equals(session.account());
      case EMAIL, PHONE, EXTERNAL -> true;
    };
  }

  private SignedIn begin(
      Account account,
      Handle.Kind proof,
      @Nullable Email licenseOwner,
      @Nullable SeatProof seat,
      @Nullable Duration lifetime,
      @Nullable String name) {
    String token = Permission.ACCOUNT_TOKEN_PREFIX + RandomTokens.next().reveal();
    Instant end = lifetime == null ? null : clock.instant().plus(lifetime);
    sessions.insertOne(
        new AccountSession(hashOf(token), account.id(), proof, licenseOwner, seat, end));
    return new SignedIn(account.id().value(), token, end, name);
  }

  private String hashOf(String token) {
    return vault.hash(Purpose.ACCOUNT_SESSION, token);
  }
}
