package dev.latchkey.server.services.staff;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.http.Cookies;
import dev.latchkey.server.platform.http.KnownBrowsers;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Secret;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * Who is signed in to the console. Each request reads the member afresh, so disabling one ends
 * their sessions at once.
 */
@Singleton
public final class StaffSessionService {
  static final String CSRF_HEADER = "X-CSRF-Token";
  private static final String COOKIE = "staff";
  private static final Duration LIFETIME = Duration.ofHours(12);

  private final MongoCollection<Session> sessions;
  private final MemberRepository members;
  private final Vault vault;
  private final Cookies cookies;
  private final KnownBrowsers browsers;
  private final Clock clock;

  /** A browser that is signed in. */
  public record Session(@BsonId String tokenHash, Email email, int epoch, Instant expiresAt) {}

  StaffSessionService(
      Database database,
      MemberRepository members,
      Vault vault,
      Cookies cookies,
      KnownBrowsers browsers,
      Clock clock) {
    this.sessions = database.collection("sessions", Session.class);
    this.members = members;
    this.vault = vault;
    this.cookies = cookies;
    this.browsers = browsers;
    this.clock = clock;
  }

  /** What the console's pages send with every change. Another site cannot know it. */
  public Secret csrfToken(RoutingContext request) {
    return new Secret(vault.hash(Purpose.CSRF, Cookies.read(request, COOKIE)));
  }

  void begin(Member member, RoutingContext request) {
    Secret token = RandomTokens.next();
    sessions.insertOne(
        new Session(
            vault.hash(Purpose.SESSION, token.reveal()),
            member.email(),
            member.epoch(),
            clock.instant().plus(LIFETIME)));
    cookies.set(request, COOKIE, token.reveal(), "", LIFETIME);
    browsers.remember(member.browserIdentity(), request);
  }

  void end(RoutingContext request) {
    sessions.deleteOne(Filters.eq("_id", idOf(request)));
    cookies.set(request, COOKIE, "", "", Duration.ZERO);
  }

  Optional<Member> memberOf(RoutingContext request) {
    return Database.byId(sessions, idOf(request))
        .filter(session -> clock.instant().isBefore(session.expiresAt()))
        .flatMap(
            session ->
                members
                    .find(session.email())
                    .filter(member -> !member.disabled() && member.epoch() == session.epoch()));
  }

  private String idOf(RoutingContext request) {
    return vault.hash(Purpose.SESSION, Cookies.read(request, COOKIE));
  }
}
