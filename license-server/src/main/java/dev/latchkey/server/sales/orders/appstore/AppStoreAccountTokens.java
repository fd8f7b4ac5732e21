package dev.latchkey.server.sales.orders.appstore;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.client.MongoCollection;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/** The UUIDs by which an app names accounts to the App Store. */
@Singleton
public final class AppStoreAccountTokens {
  private final MongoCollection<Issued> tokens;
  private final AccountRepository accounts;
  private final Vault vault;

  /** A token that was given out. */
  public record Issued(@BsonId String token, AccountId account) {}

  AppStoreAccountTokens(Database database, AccountRepository accounts, Vault vault) {
    this.tokens = database.collection("store_tokens", Issued.class);
    this.accounts = accounts;
    this.vault = vault;
  }

  UUID of(Account account) {
    UUID token =
        UUID.nameUUIDFromBytes(
            vault.hash(Purpose.STORE_TOKEN, account.id().value()).getBytes(UTF_8));
    Database.insertOrGet(
        tokens, token.toString(), () -> new Issued(token.toString(), account.id()));
    return token;
  }

  /** After any merges. Empty for a token that was not given out here. */
  Optional<Account> accountOf(@Nullable String token) {
    return Optional.ofNullable(token)
        .flatMap(text -> Database.byId(tokens, text.toLowerCase(Locale.ROOT)))
        .map(issued -> accounts.get(issued.account()));
  }
}
