package dev.latchkey.server.goods.licenses.seats;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.settings.Vendor;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** Says when the limit on freeing seats, which counts 30 rolling days, lets another be freed. */
@Singleton
public final class ReleaseLimitFormatter {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm (O)", Locale.ROOT);

  private final Vendor vendor;
  private final Clock clock;

  ReleaseLimitFormatter(Vendor vendor, Clock clock) {
    this.vendor = vendor;
    this.clock = clock;
  }

  /** Empty while a seat can be freed. It is rounded up, so that it holds from its first second. */
  public Optional<String> nextRelease(License license) {
    return Optional.ofNullable(license.standing().nextReleaseAt(clock.instant()))
        .map(at -> MINUTE.format(at.plusSeconds(60).minusNanos(1).atZone(vendor.zone())));
  }

  /** With that moment, if the limit is the cause. */
  public Refusal refusalOf(LicenseDecision.Refused refused) {
    return Optional.ofNullable(refused.license())
        .filter(license -> refused.code() == ErrorCode.RELEASE_LIMIT_REACHED)
        .flatMap(this::nextRelease)
        .map(next -> Refusal.because(refused.code(), "release_limit.until", next))
        .orElseGet(() -> new Refusal(refused.code(), refused.seats()));
  }
}
