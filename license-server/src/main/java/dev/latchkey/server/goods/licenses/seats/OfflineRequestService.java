package dev.latchkey.server.goods.licenses.seats;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.LicenseAction;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.tokens.LicenseTokenSigner;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Answers requests that a person carried over from a machine with no network. */
@Singleton
public final class OfflineRequestService {
  private final SeatService licensing;
  private final LicenseTokenSigner tokens;

  OfflineRequestService(SeatService licensing, LicenseTokenSigner tokens) {
    this.licensing = licensing;
    this.tokens = tokens;
  }

  /** What was done; the token is null after a deactivation. */
  public record Answer(
      OfflineRequest asked,
      Translations product,
      @Nullable String deviceName,
      @Nullable String token) {}

  /** Submitting a request again takes no second seat. */
  public Answer submit(String text, ClientAddress from) {
    OfflineRequest asked =
        OfflineRequest.find(text).orElseThrow(() -> Refusal.invalid("offline_request"));
    LicenseRequest request = LicenseRequestBody.of(asked.request()).checked();
    LicenseAction action =
        asked.action() == OfflineRequest.Action.ACTIVATE
            ? new LicenseAction.Activate(LicenseAction.Contact.OFFLINE)
            : new LicenseAction.Deactivate();
    LicenseDecision decision = licensing.perform(action, DeviceRequest.of(request), from);
    if (decision instanceof LicenseDecision.Refused refused) {
      throw new Refusal(refused.code(), refused.seats());
    }
    return new Answer(
        asked,
        requireNonNull(decision.license()).purchase().productName(),
        request.device().name(),
        decision instanceof LicenseDecision.Seated seated ? tokens.license(seated, request) : null);
  }
}
