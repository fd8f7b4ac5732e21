package dev.latchkey.server.goods.licenses.seats;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseAction;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.goods.licenses.tokens.LicenseTokenSigner;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import jakarta.inject.Singleton;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Answers requests that a person carried over from a machine with no network. */
@Singleton
public final class OfflineRequestService {
  private final SeatService licensing;
  private final LicenseTokenSigner tokens;
  private final SeatRequestRepository requests;

  OfflineRequestService(
      SeatService licensing, LicenseTokenSigner tokens, SeatRequestRepository requests) {
    this.licensing = licensing;
    this.tokens = tokens;
    this.requests = requests;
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
    DeviceRequest caller = DeviceRequest.of(request);
    if (asked.action() == OfflineRequest.Action.DEACTIVATE) {
      return new Answer(
          asked,
          deactivate(asked, caller, from).purchase().productName(),
          request.device().name(),
          null);
    }
    LicenseDecision.Seated seated =
        (LicenseDecision.Seated)
            perform(new LicenseAction.Activate(LicenseAction.Contact.OFFLINE), caller, from);
    requests.noteActivation(asked, seated.seat());
    return new Answer(
        asked,
        seated.license().purchase().productName(),
        request.device().name(),
        tokens.license(seated, request));
  }

  /** A file can be kept and submitted at any time, so it frees only the seat that it gave up. */
  private License deactivate(OfflineRequest asked, DeviceRequest caller, ClientAddress from) {
    License license =
        requireNonNull(perform(new LicenseAction.ListSeats(false), caller, from).license());
    Seat held = license.seatOf(caller.device()).orElse(null);
    String meant = requests.seatAtFirstSubmission(asked, held);
    if (held == null) {
      return license;
    }
    Instant givenUp = asked.tokenIssuedAt();
    // A token's times are in whole seconds.
    if (!held.id().equals(meant)
        || (givenUp != null
            && requests.lastActivationOf(held).getEpochSecond() > givenUp.getEpochSecond())) {
      throw Refusal.invalid("offline_stale");
    }
    return requireNonNull(
        perform(new LicenseAction.Deactivate(seat -> seat.id().equals(held.id())), caller, from)
            .license());
  }

  private LicenseDecision perform(LicenseAction action, DeviceRequest caller, ClientAddress from) {
    LicenseDecision decision = licensing.perform(action, caller, from);
    if (decision instanceof LicenseDecision.Refused refused) {
      throw new Refusal(refused.code(), refused.seats());
    }
    return decision;
  }
}
