package dev.latchkey.server.sales.accounts;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Secret;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;

/** One-time codes. A code works only together with the token that its asker was given. */
@Singleton
public final class OneTimeCodeService {
  public static final Duration LIFETIME = Duration.ofMinutes(15);
  private static final int TRIES = 5;

  private final MongoCollection<Challenge> challenges;
  private final RateLimiter limiter;
  private final Vault vault;
  private final Clock clock;
  private final SecureRandom random = new SecureRandom();

  /** A code that was sent to {@code handle}. */
  public record Challenge(
      @BsonId String tokenHash, Handle handle, String codeHash, int triesLeft, Instant expiresAt) {}

  /** The token for the asker, and the code to send. */
  public record Begun(Secret token, Secret code) {}

  OneTimeCodeService(Database database, RateLimiter limiter, Vault vault, Clock clock) {
    this.challenges = database.collection("sign_in_codes", Challenge.class);
    this.limiter = limiter;
    this.vault = vault;
    this.clock = clock;
    challenges.createIndex(Indexes.ascending("expiresAt"));
  }

  public Begun begin(Handle handle, ClientAddress from) {
    limiter.spend(Limit.SIGN_IN_CODES_PER_ADDRESS, from.value());
    limiter.spend(Limit.SIGN_IN_CODES_PER_RECIPIENT, handle.name());
    Secret token = RandomTokens.next();
    Secret code = new Secret(String.format(Locale.ROOT, "%08d", random.nextInt(100_000_000)));
    challenges.insertOne(
        new Challenge(
            hashOf(token.reveal()),
            handle,
            hashOf(code.reveal()),
            TRIES,
            clock.instant().plus(LIFETIME)));
    return new Begun(token, code);
  }

  /** Whom this token's code went to, while it can be entered. */
  public Optional<Handle> pending(String token) {
    return Database.one(challenges, open(token)).map(Challenge::handle);
  }

  /** Empty for a wrong code, and for any code after the last try. */
  public Optional<Handle> answer(String token, String typed) {
    // The try is spent first, so that a burst of guesses gets no more of them.
    Challenge challenge =
        challenges.findOneAndUpdate(
            Filters.and(open(token), Filters.gt("triesLeft", 0)), Updates.inc("triesLeft", -1));
    String digits = Normalizer.normalize(typed, Normalizer.Form.NFKC).replaceAll("\\D", "");
    return challenge != null
            && new Secret(challenge.codeHash()).matches(hashOf(digits))
            && challenges.deleteOne(open(token)).getDeletedCount() == 1
        ? Optional.of(challenge.handle())
        : Optional.empty();
  }

  private Bson open(String token) {
    return Filters.and(Filters.eq("_id", hashOf(token)), Filters.gt("expiresAt", clock.instant()));
  }

  private String hashOf(String secret) {
    return vault.hash(Purpose.PORTAL, secret);
  }
}
