package dev.latchkey.server.platform.crypto;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.token.Endorsement;
import dev.latchkey.protocol.token.InvalidTokenException;
import dev.latchkey.protocol.token.KeyChain;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.protocol.token.TokenSigner;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.work.WorkerRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * The Ed25519 key that signs tokens. It is made at the first start and kept in the database, where
 * each server looks for a rotation once a second.
 */
@Singleton
public final class SigningKey {
  private static final String ID = "signingKey";

  private final MongoCollection<Stored> collection;
  private final Vault vault;
  private final Clock clock;
  private volatile Loaded loaded;

  /** The first private key, encrypted. After a rotation it signs only shortcuts. */
  public record Stored(@BsonId String id, Sealed seed, @Nullable Rotated rotated) {
    Sealed currentSeed() {
      return rotated == null ? seed : rotated.seed();
    }

    KeyChain chain() {
      return rotated == null ? KeyChain.NONE : new KeyChain(rotated.links(), rotated.shortcut());
    }
  }

  /** The private key in use, encrypted, and its chain. Those in between are not kept. */
  public record Rotated(Sealed seed, List<String> links, @Nullable String shortcut) {}

  private record Loaded(Stored stored, KeyHistory history, TokenSigner signer) {}

  SigningKey(Database database, Vault vault, Clock clock) {
    this.collection = database.meta(Stored.class);
    this.vault = vault;
    this.clock = clock;
    this.loaded =
        load(
            Database.insertOrGet(
                collection, ID, () -> new Stored(ID, PrivateKey.generate().seal(vault), null)),
            vault);
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers
        .create("signing-key", 1)
        .start(
            () -> {
              reload();
              return false;
            });
  }

  /** Neither waits nor reads, so it may run on the event loop. Ask again for each token. */
  public TokenSigner signer() {
    return loaded.signer();
  }

  /** Up to a second behind a rotation on another server. */
  public KeyHistory history() {
    return loaded.history();
  }

  /** As the database has it now. */
  public KeyHistory latestHistory() {
    return reload().history();
  }

  /**
   * Replaces the key with this id, and throws unless it is the one in use: of any number of copies
   * of a request, one takes effect. Returns the new key.
   */
  public ServerKey rotate(String keyId) {
    Loaded before = reload();
    if (!before.history().current().id().equals(keyId)) {
      throw new Refusal(ErrorCode.SIGNING_KEY_CHANGED);
    }
    if (before.history().rotationsLeft() == 0) {
      throw new Refusal(ErrorCode.ROTATION_LIMIT_REACHED, KeyChain.MAX_LINKS);
    }
    Stored stored = before.stored();
    PrivateKey next = PrivateKey.generate();
    KeyChain chain =
        stored
            .chain()
            .extendedTo(
                new Endorsement(next.publicKey(), clock.instant()),
                PrivateKey.open(vault, stored.seed()).signer(KeyChain.NONE),
                before.signer());
    Rotated rotated = new Rotated(next.seal(vault), chain.links(), chain.shortcut());
    long replaced =
        collection
            .replaceOne(unchanged(stored), new Stored(ID, stored.seed(), rotated))
            .getMatchedCount();
    reload();
    if (replaced == 0) {
      throw new Refusal(ErrorCode.SIGNING_KEY_CHANGED);
    }
    return next.publicKey();
  }

  // One at a time, or a slow read could bring back the key before.
  private synchronized Loaded reload() {
    Stored stored = Database.byId(collection, ID).orElseThrow();
    if (!stored.equals(loaded.stored())) {
      loaded = load(stored, vault);
    }
    return loaded;
  }

  private static Bson unchanged(Stored stored) {
    return Filters.and(
        Filters.eq("_id", ID),
        stored.rotated() == null
            ? Filters.eq("rotated", null)
            : Filters.eq("rotated.seed", stored.currentSeed().value()));
  }

  private static Loaded load(Stored stored, Vault vault) {
    ServerKey first = PrivateKey.open(vault, stored.seed()).publicKey();
    PrivateKey current = PrivateKey.open(vault, stored.currentSeed());
    KeyChain chain = stored.chain();
    try {
      return new Loaded(
          stored, new KeyHistory(first, chain.followFrom(first)), current.signer(chain));
    } catch (InvalidTokenException e) {
      throw new IllegalStateException("The stored chain of signing keys is damaged", e);
    }
  }
}
