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
  private final SharedCodeRepository sharedCodes;
  private final RateLimiter limiter;
  private final Vault vault;
  private final Clock clock;
  private final SecureRandom random = new SecureRandom();

  /** A code that was sent to {@code handle}. */
  public record Challenge(
      @BsonId String tokenHash, Handle handle, String codeHash, int triesLeft, Instant expiresAt) {}

  /** The token for the asker, and the code to send. */
  public record Begun(Secret token, Code code) {}

  /** A {@code shared} one may have been sent already, for another asker. */
  public record Code(Secret digits, boolean shared) {}

  OneTimeCodeService(
      Database database,
      SharedCodeRepository sharedCodes,
      RateLimiter limiter,
      Vault vault,
      Clock clock) {
    this.challenges = database.collection("sign_in_codes", Challenge.class);
    this.sharedCodes = sharedCodes;
    this.limiter = limiter;
    this.vault = vault;
    this.clock = clock;
    challenges.createIndex(Indexes.ascending("expiresAt"));
    challenges.createIndex(Indexes.ascending("codeHash"));
  }

  /** For an asker of whom only the address is known. */
  public Begun begin(Handle handle, ClientAddress from) {
    if (handle.kind() == Handle.Kind.PHONE) {
      limiter.spend(Limit.TEXT_MESSAGES_PER_ADDRESS, from.value());
    } else {
      limiter.spend(Limit.SIGN_IN_CODES_PER_ADDRESS, from.value());
    }
    if (limiter.trySpend(Limit.SIGN_IN_CODES_PER_ASKER, from.value() + " " + handle.name())
        && limiter.trySpend(Limit.SIGN_IN_CODES_PER_RECIPIENT, handle.name())) {
      return withOwnCode(handle);
    }
    // A refusal would let a stranger lock the recipient out. So everyone who asks now waits for
    // the same code, which is sent once, and is too long to guess with any number of tokens.
    Secret fresh = new Secret(eightDigits() + eightDigits());
    return challenge(handle, new Code(sharedCodes.currentOr(handle, fresh, LIFETIME), true));
  }

  /** For a browser in which the recipient has signed in before. */
  public Begun beginKnown(Handle handle, ClientAddress from) {
    return limiter.trySpend(Limit.SIGN_IN_CODES_OF_KNOWN_BROWSERS, handle.name())
        ? withOwnCode(handle)
        : begin(handle, from);
  }

  private Begun withOwnCode(Handle handle) {
    // Whoever asks next must find their code in the newest message.
    sharedCodes.forget(handle);
    return challenge(handle, new Code(new Secret(eightDigits()), false));
  }

  private String eightDigits() {
    return String.format(Locale.ROOT, "%08d", random.nextInt(100_000_000));
  }

  private Begun challenge(Handle handle, Code code) {
    Secret token = RandomTokens.next();
    challenges.insertOne(
        new Challenge(
            hashOf(token.reveal()),
            handle,
            hashOf(code.digits().reveal()),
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
    if (challenge == null
        || !new Secret(challenge.codeHash()).matches(hashOf(digits))
        || challenges.deleteOne(open(token)).getDeletedCount() != 1) {
      return Optional.empty();
    }
    // A shared code works once too.
    sharedCodes.forget(challenge.handle());
    challenges.deleteMany(
        Filters.and(
            Filters.eq("codeHash", challenge.codeHash()),
            Filters.eq("handle.name", challenge.handle().name())));
    return Optional.of(challenge.handle());
  }

  private Bson open(String token) {
    return Filters.and(Filters.eq("_id", hashOf(token)), Filters.gt("expiresAt", clock.instant()));
  }

  private String hashOf(String secret) {
    return vault.hash(Purpose.PORTAL, secret);
  }
}
