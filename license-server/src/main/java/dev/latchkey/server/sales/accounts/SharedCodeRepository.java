package dev.latchkey.server.sales.accounts;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Secret;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;

/** The sign-in code that all askers share while a recipient has been sent too many. */
@Singleton
final class SharedCodeRepository {
  private final MongoCollection<SharedCode> codes;
  private final Vault vault;
  private final Clock clock;

  /** One recipient's. */
  public record SharedCode(@BsonId String recipientHash, Sealed code, Instant expiresAt) {}

  SharedCodeRepository(Database database, Vault vault, Clock clock) {
    this.codes = database.collection("shared_sign_in_codes", SharedCode.class);
    this.vault = vault;
    this.clock = clock;
  }

  /** The recipient's code. If there is none, {@code fresh} becomes it for {@code lifetime}. */
  Secret currentOr(Handle recipient, Secret fresh, Duration lifetime) {
    String id = idOf(recipient);
    Instant now = clock.instant();
    codes.deleteOne(Filters.and(Filters.eq("_id", id), Filters.lte("expiresAt", now)));
    SharedCode current =
        Database.insertOrGet(
            codes,
            id,
            () ->
                new SharedCode(id, vault.seal(Purpose.PORTAL, fresh.reveal()), now.plus(lifetime)));
    return new Secret(vault.open(Purpose.PORTAL, current.code()));
  }

  void forget(Handle recipient) {
    codes.deleteOne(Filters.eq("_id", idOf(recipient)));
  }

  private String idOf(Handle recipient) {
    return vault.hash(Purpose.PORTAL, recipient.name());
  }
}
