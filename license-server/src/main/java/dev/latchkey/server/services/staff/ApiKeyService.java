package dev.latchkey.server.services.staff;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Secret;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;

/** Keys for the vendor's back end. Only their hashes are kept. */
@Singleton
public final class ApiKeyService {
  private final MongoCollection<ApiKey> keys;
  private final Vault vault;
  private final Clock clock;

  /** A key. A revoked one stays, so that the audit log can be read. */
  public record ApiKey(
      @BsonId String id,
      String hash,
      String name,
      List<Permission> scopes,
      Instant createdAt,
      boolean revoked) {}

  ApiKeyService(Database database, Vault vault, Clock clock) {
    this.keys = database.collection("api_keys", ApiKey.class);
    this.vault = vault;
    this.clock = clock;
    keys.createIndex(Indexes.ascending("hash"), new IndexOptions().unique(true));
  }

  public List<ApiKey> all() {
    return keys.find().sort(Sorts.descending("createdAt")).into(new ArrayList<>());
  }

  ApiKey add(String name, List<Permission> scopes, Secret secret) {
    ApiKey key =
        new ApiKey(
            HexFormat.of().formatHex(RandomTokens.bytes(6)),
            vault.hash(Purpose.API_KEY, secret.reveal()),
            name,
            scopes,
            clock.instant(),
            false);
    keys.insertOne(key);
    return key;
  }

  void revoke(String id) {
    if (keys.updateOne(Filters.eq("_id", id), Updates.set("revoked", true)).getMatchedCount()
        == 0) {
      throw new Refusal(ErrorCode.NOT_FOUND);
    }
  }

  Optional<ApiKey> find(String secret) {
    return Database.one(keys, Filters.eq("hash", vault.hash(Purpose.API_KEY, secret)))
        .filter(key -> !key.revoked());
  }
}
