package dev.latchkey.server.compat;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.platform.errors.ErrorFormat;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Failures, in the three shapes that the old callers read. */
@Singleton
final class CompatErrors implements ErrorFormat {
  private static final Texts CHINESE = new Texts(Lang.ZH);

  /** A failure of create-order. */
  public record OrderFailure(int code, String msg) {}

  /** A failure of check-payment-status. */
  public record StatusFailure(boolean success, String error) {}

  /** A failure of a license route. */
  public record LicenseFailure(
      boolean success,
      String message,
      @Nullable Integer currentDevices,
      @Nullable Integer maxDevices) {}

  /** A decision against the caller. */
  static final class Declined extends Refusal {
    private final transient LicenseDecision.Refused decision;

    Declined(LicenseDecision.Refused decision, Refusal words) {
      super(words);
      this.decision = decision;
    }
  }

  @Override
  public Optional<Response.ResponseBuilder> render(Refusal refusal, RoutingContext request) {
    int status = refusal.code().status();
    String message = refusal.explain(CHINESE);
    return Optional.ofNullable(
        switch (request.normalizedPath().replaceAll("/$", "")) {
          case "/api/create-order" ->
              reply(status >= 500 ? 500 : only(status, 429), new OrderFailure(1, message));
          case "/api/check-payment-status" -> reply(status, new StatusFailure(false, message));
          case "/api/verify-license", "/api/deactivate-license" ->
              reply(status, failure(refusal, message));
          // These clients show "invalid code" for any 404, whatever the message.
          case "/api/activate-license" -> reply(only(status, 404, 429), failure(refusal, message));
          case "/api/device-management" ->
              reply(only(status, 403, 404, 429), failure(refusal, message));
          default -> null;
        });
  }

  private static LicenseFailure failure(Refusal refusal, String message) {
    if (refusal.code() == ErrorCode.SEAT_UNKNOWN) {
      // Clients match on this very text.
      return new LicenseFailure(false, "指定设备未在此许可证的激活列表中。", null, null);
    }
    License license = refusal instanceof Declined declined ? declined.decision.license() : null;
    return license != null && refusal.code() == ErrorCode.SEATS_EXHAUSTED
        ? new LicenseFailure(false, message, license.seats().size(), license.standing().seats())
        : new LicenseFailure(false, message, null, null);
  }

  /** Any other fault of the caller's becomes 400. */
  private static int only(int status, int... kept) {
    return status >= 500 || IntStream.of(kept).anyMatch(allowed -> allowed == status)
        ? status
        : 400;
  }

  private static Response.ResponseBuilder reply(int status, Object body) {
    return Response.status(status).type(MediaType.APPLICATION_JSON).entity(body);
  }
}
