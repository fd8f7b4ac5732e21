package dev.latchkey.server.goods.licenses.seats;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.repository.LastSeenWriter;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseAction;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.rules.LicenseRules;
import dev.latchkey.server.goods.licenses.trials.TrialConversionWorker;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.vouchers.VoucherRepository;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** Applies {@link LicenseRules} to stored licenses, within the limits on guessing. */
@Singleton
public final class SeatService {
  private static final LicenseAction VALIDATE = new LicenseAction.Validate();
  private static final String OK = "ok";

  private final LicenseRepository licenses;
  private final SeatWriter writer;
  private final CodeThrottle throttle;
  private final LastSeenWriter lastSeen;
  private final TrialConversionWorker conversions;
  private final Vendor vendor;
  private final Clock clock;
  private final MeterRegistry metrics;
  private final Counter validated;
  private final SeatRequestRepository requests;
  private final VoucherRepository vouchers;
  private final Site site;

  SeatService(
      LicenseRepository licenses,
      SeatWriter writer,
      CodeThrottle throttle,
      LastSeenWriter lastSeen,
      TrialConversionWorker conversions,
      Vendor vendor,
      Clock clock,
      MeterRegistry metrics,
      SeatRequestRepository requests,
      VoucherRepository vouchers,
      Site site) {
    this.vouchers = vouchers;
    this.site = site;
    this.licenses = licenses;
    this.writer = writer;
    this.throttle = throttle;
    this.lastSeen = lastSeen;
    this.conversions = conversions;
    this.vendor = vendor;
    this.clock = clock;
    this.metrics = metrics;
    this.validated = counter(VALIDATE, OK);
    this.requests = requests;
  }

  public LicenseDecision perform(LicenseAction action, DeviceRequest caller, ClientAddress from) {
    LicenseDecision decision = decideAndSave(action, caller, from);
    counter(
            action,
            decision instanceof LicenseDecision.Refused refused ? refused.code().wireName() : OK)
        .increment();
    if (decision instanceof LicenseDecision.Seated seated) {
      lastSeen.note(seated);
      conversions.note(seated);
    }
    return decision;
  }

  /** For an app's own activation, which outdates the offline deactivations that it made before. */
  public LicenseDecision activateOnline(DeviceRequest caller, ClientAddress from) {
    LicenseDecision decision =
        perform(new LicenseAction.Activate(LicenseAction.Contact.ONLINE), caller, from);
    if (decision instanceof LicenseDecision.Seated seated
        && !seated.isNewSeat()
        && seated.license().terms().lease() == null) {
      requests.noteReactivation(seated.seat());
    }
    return decision;
  }

  /**
   * Validates a device that holds its seat, if there is nothing to store; it never blocks. When it
   * is empty, nothing was counted and {@link #perform} has the answer.
   */
  public Optional<LicenseDecision.Seated> confirm(License license, DeviceRequest caller) {
    if (decide(VALIDATE, license, caller) instanceof LicenseDecision.Seated seated
        && seated.license().equals(license)) {
      throttle.admitSeated(seated.seat());
      validated.increment();
      lastSeen.note(seated);
      conversions.note(seated);
      return Optional.of(seated);
    }
    return Optional.empty();
  }

  private LicenseDecision decideAndSave(
      LicenseAction action, DeviceRequest caller, ClientAddress from) {
    License license = licenses.glanceByCode(caller.code()).orElse(null);
    if (license != null && license.isFloating() && license.seatOf(caller.device()).isEmpty()) {
      // Another server may have seated it, and the limits are stricter without a seat.
      license = licenses.byCode(caller.code()).orElse(null);
    }
    if (license == null) {
      if (vouchers.byCode(caller.code()).isPresent()) {
        throttle.admitGuesser(caller.code(), from);
        throw new Refusal(ErrorCode.CODE_TO_REDEEM, site.url("/redeem"));
      }
      throttle.countWrong(caller.code(), from);
      return new LicenseDecision.Refused(
          caller.code().failsCheck() ? ErrorCode.CODE_MISTYPED : ErrorCode.CODE_UNKNOWN, null);
    }
    throttle.admit(license, caller, from);
    if (!license.isFloating()) {
      LicenseDecision decision = decide(action, license, caller);
      if (decision instanceof LicenseDecision.Refused || license.equals(decision.license())) {
        return decision;
      }
    }
    return writer.perform(action, caller);
  }

  private LicenseDecision decide(LicenseAction action, License license, DeviceRequest caller) {
    return LicenseRules.decide(action, license, caller, clock.instant().atZone(vendor.zone()));
  }

  private Counter counter(LicenseAction action, String outcome) {
    return metrics.counter(
        "latchkey.license.decisions",
        "action",
        action.getClass().getSimpleName(),
        "outcome",
        outcome);
  }
}
