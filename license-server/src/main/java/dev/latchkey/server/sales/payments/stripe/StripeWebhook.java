package dev.latchkey.server.sales.payments.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.stripe.exception.SignatureVerificationException;
import com.stripe.net.Webhook;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.RawNotice;
import java.io.IOException;
import java.time.Clock;
import java.util.regex.Pattern;

/**
 * Checks that an event is Stripe's, and takes only its type and its object's id from it. The rest
 * is in the endpoint's API version, and may be days old.
 */
final class StripeWebhook {
  private static final Pattern ID = Pattern.compile("\\w{1,255}");

  private final StripeSettings settings;
  private final StripeEvents events;
  private final ObjectMapper json;
  private final Clock clock;

  StripeWebhook(StripeSettings settings, StripeEvents events, ObjectMapper json, Clock clock) {
    this.settings = settings;
    this.events = events;
    this.json = json;
    this.clock = clock;
  }

  NoticeReading read(RawNotice notice) {
    String body = new String(notice.body(), UTF_8);
    JsonNode event;
    try {
      Webhook.Signature.verifyHeader(
          body,
          notice.header("Stripe-Signature"),
          settings.webhookSecret().reveal(),
          Webhook.DEFAULT_TOLERANCE,
          clock);
      event = json.readTree(body);
    } catch (SignatureVerificationException e) {
      return new NoticeReading.Rejected(Flaw.BAD_SIGNATURE, null);
    } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
      // The last two are the library's answer to a header such as "t=x" or "t".
      return new NoticeReading.Rejected(Flaw.MALFORMED, null);
    }
    if (!event.path("type").isTextual() || !event.path("livemode").isBoolean()) {
      return new NoticeReading.Rejected(Flaw.MALFORMED, null);
    }
    if (event.path("livemode").asBoolean() != settings.isLive()) {
      return new NoticeReading.Rejected(Flaw.WRONG_MERCHANT, null);
    }
    String type = PlainText.line(event.path("type").asText(), 100);
    String id = event.at("/data/object/id").asText("");
    // An account is named only in the events of Connect's other merchants.
    return event.hasNonNull("account") || !ID.matcher(id).matches()
        ? StripeEvents.irrelevant(type)
        : events.read(type, id);
  }
}
