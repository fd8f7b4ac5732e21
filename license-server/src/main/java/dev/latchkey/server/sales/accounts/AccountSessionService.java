package dev.latchkey.server.sales.accounts;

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
  /** Short, so that a replaced or revoked code soon loses its way in. */
  private static final Duration BY_LICENSE = Duration.ofHours(1);

  private final MongoCollection<AccountSession> sessions;
  private final AccountRepository accounts;
  private final AccountMerger merger;
  private final Vault vault;
  private final Clock clock;

  AccountSessionService(
      Database database,
      AccountRepository accounts,
      AccountMerger merger,
      Vault vault,
      Clock clock) {
    this.sessions = database.collection("account_sessions", AccountSession.class);
    this.accounts = accounts;
    this.merger = merger;
    this.vault = vault;
    this.clock = clock;
    sessions.createIndex(Indexes.ascending("expiresAt"));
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
        : Optional.empty();
  }

  SignedIn register(AppId app, String deviceId) {
    return begin(accounts.register(app, deviceId), Handle.Kind.DEVICE, null, null, null);
  }

  /** For a caller who has entered the code sent to {@code handle}, and held {@code oldToken}. */
  public SignedIn byCode(Handle handle, Duration lifetime, String oldToken) {
    Account account = accounts.open(handle);
    bringAlong(oldToken, handle, account);
    return begin(account, handle.kind(), null, lifetime, handle.name());
  }

  /** For a device that holds a seat on a license which reaches {@code account}. */
  public SignedIn byLicense(Handle license, Email owner, Account account, String oldToken) {
    bringAlong(oldToken, license, account);
    return begin(accounts.get(account.id()), Handle.Kind.LICENSE, owner, BY_LICENSE, null);
  }

  public void end(String token) {
    sessions.deleteOne(Filters.eq("_id", hashOf(token)));
  }

  private void bringAlong(String oldToken, Handle proved, Account account) {
    find(oldToken)
        .filter(old -> old.mayJoin(proved))
        .ifPresent(
            old -> {
              merger.merge(accounts.get(old.account()), account);
              end(oldToken);
            });
  }

  private SignedIn begin(
      Account account,
      Handle.Kind proof,
      @Nullable Email licenseOwner,
      @Nullable Duration lifetime,
      @Nullable String name) {
    String token = Permission.ACCOUNT_TOKEN_PREFIX + RandomTokens.next().reveal();
    Instant end = lifetime == null ? null : clock.instant().plus(lifetime);
    sessions.insertOne(new AccountSession(hashOf(token), account.id(), proof, licenseOwner, end));
    return new SignedIn(account.id().value(), token, end, name);
  }

  private String hashOf(String token) {
    return vault.hash(Purpose.ACCOUNT_SESSION, token);
  }
}
