package dev.latchkey.server.backoffice.retention;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.services.mail.Mail;
import dev.latchkey.server.services.webhooks.WebhookDelivery;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.bson.conversions.Bson;

/** What may be deleted, and when. Whatever is not named here is kept. */
@Startup(Environment.CHECK_FIRST)
@Singleton
final class RetentionPolicy {
  private static final Duration REQUESTED_MAIL = Duration.ofDays(30);

  private final Duration logs;

  /** The documents of one collection whose time is up. */
  record Expired(String collection, Bson filter) {}

  RetentionPolicy(Environment environment) {
    logs = Duration.ofDays(environment.number("LATCHKEY_LOG_DAYS", 30, 36_500, 730));
  }

  List<Expired> at(Instant now) {
    Bson old = Filters.lt("at", now.minus(logs));
    Bson lapsed = Filters.lt("expiresAt", now);
    return List.of(
        // An order itself remembers its payments, so a notice that comes again grants nothing.
        new Expired("notices", Filters.and(old, Filters.exists("open", false))),
        new Expired("audit", old),
        new Expired("seat_events", old),
        new Expired("mails", requestedMail(now)),
        new Expired("webhook_deliveries", Filters.lt("queuedAt", now.minus(WebhookDelivery.KEPT))),
        new Expired("sign_in_codes", lapsed),
        new Expired("shared_sign_in_codes", lapsed),
        new Expired("account_sessions", lapsed),
        new Expired("sessions", lapsed),
        new Expired("invitations", lapsed),
        new Expired("leases", lapsed),
        new Expired("limits", lapsed));
  }

  /**
   * Only mail that anyone can ask for. The record of any other proves a delivery, or is what stops
   * a reminder from going out twice.
   */
  private static Bson requestedMail(Instant now) {
    return Filters.and(
        Filters.regex("_id", "^(sign-in|recovery)-"),
        Filters.in("state", Mail.State.SENT, Mail.State.WITHDRAWN),
        Filters.lt("dueAt", now.minus(REQUESTED_MAIL)));
  }
}
