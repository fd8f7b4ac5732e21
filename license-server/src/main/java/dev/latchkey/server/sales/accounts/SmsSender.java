package dev.latchkey.server.sales.accounts;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.values.Phone;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.services.setup.LiveSettings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.Optional;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Posts sign-in codes to the vendor's endpoint, at once: a late code is of no use. */
@Singleton
final class SmsSender {
  private static final Logger LOG = Logger.getLogger(SmsSender.class);

  private final Supplier<Optional<SmsSettings>> settings;
  private final OutboundHttp http;
  private final RateLimiter limiter;
  private final ObjectMapper json;

  SmsSender(LiveSettings settings, OutboundHttp http, RateLimiter limiter, ObjectMapper json) {
    this.settings = settings.derive(SmsSettings::from);
    this.http = http;
    this.limiter = limiter;
    this.json = json;
  }

  /** The code comes apart from the text too, since Chinese carriers take only templates. */
  public record Message(String phone, String code, String text, String lang) {}

  boolean isSetUp() {
    return settings.get().isPresent();
  }

  void send(Phone to, Secret code, String text, Lang lang) {
    SmsSettings sms =
        settings
            .get()
            .filter(found -> found.reaches(to))
            .orElseThrow(() -> Refusal.invalid("sms_off"));
    limiter.spend(Limit.TEXT_MESSAGES, "");
    HttpRequest.Builder request =
        HttpRequest.newBuilder(sms.url())
            .header("Content-Type", "application/json")
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    json.valueToTree(new Message(to.value(), code.reveal(), text, lang.code()))
                        .toString()));
    sms.token().ifPresent(token -> request.header("Authorization", "Bearer " + token.reveal()));
    try {
      OutboundHttp.Answer answer = http.exchange(request.build());
      if (!answer.isSuccess()) {
        throw new IOException("HTTP " + answer.status());
      }
    } catch (IOException e) {
      LOG.warnf("SMS_URL did not take a message: %s", e.getMessage());
      throw new Refusal(ErrorCode.SMS_FAILED);
    }
  }
}
