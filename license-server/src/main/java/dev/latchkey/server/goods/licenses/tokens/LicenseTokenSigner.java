package dev.latchkey.server.goods.licenses.tokens;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.TrialRequest;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.protocol.token.Conditions;
import dev.latchkey.protocol.token.Entitlement;
import dev.latchkey.protocol.token.LicenseClaims;
import dev.latchkey.protocol.token.RefusalClaims;
import dev.latchkey.protocol.token.Validity;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.trials.Trial;
import dev.latchkey.server.platform.crypto.SigningKey;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Signs decisions. */
@Singleton
public final class LicenseTokenSigner {
  private static final Duration REFRESH_AFTER = Duration.ofDays(1);

  private final SigningKey key;
  private final ReleaseCatalog releases;
  private final Clock clock;

  LicenseTokenSigner(SigningKey key, ReleaseCatalog releases, Clock clock) {
    this.releases = releases;
    this.key = key;
    this.clock = clock;
  }

  /**
   * How long a device may rely on this decision: the earliest of the term, the offline limit and
   * the lease.
   */
  public Validity validityOf(LicenseDecision.Seated seated) {
    License license = seated.license();
    Instant now = clock.instant();
    Period offlineLimit = license.terms().offlineLimit();
    Instant checkInBy =
        offlineLimit == null
            ? seated.seat().leaseEndsAt()
            : now.atOffset(ZoneOffset.UTC).plus(offlineLimit).toInstant();
    // A third of the time leaves room for two failed attempts.
    Duration refreshAfter =
        checkInBy == null
            ? REFRESH_AFTER
            : Collections.min(
                List.of(REFRESH_AFTER, Duration.between(now, checkInBy).dividedBy(3)));
    Instant expiresAt =
        Stream.of(checkInBy, license.expiresAt())
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(null);
    return new Validity(now, now.plus(refreshAfter), expiresAt, license.standing().validThrough());
  }

  public String license(LicenseDecision.Seated seated, LicenseRequest request) {
    License license = seated.license();
    License.Origin origin = license.purchase();
    return key.signer()
        .sign(
            new LicenseClaims(
                request.app(),
                request.device().id(),
                seated.seat().device().hardware(),
                new Entitlement(
                    license.id().value(),
                    origin.productId().value(),
                    origin.productName().toLocalizedText(),
                    license.features(),
                    license.standing().seats()),
                validityOf(seated),
                new Conditions(
                    license.terms().lease() == null
                        ? Conditions.Kind.SEAT
                        : Conditions.Kind.FLOATING,
                    license.graceThrough(),
                    license.standing().updatesThrough(),
                    running(origin.app(), request.build().version())),
                request.nonce()),
            origin.productName());
  }

  /** So that a build which was given no release date still has one. */
  private Conditions.@Nullable Released running(AppId app, @Nullable Version version) {
    return version == null
        ? null
        : releases
            .dateOf(app, version)
            .map(date -> new Conditions.Released(version, date))
            .orElse(null);
  }

  public String trial(Trial trial, TrialRequest request) {
    Instant now = clock.instant();
    return key.signer()
        .sign(
            new LicenseClaims(
                request.app(),
                request.device().id(),
                trial.hardware().updatedWith(request.device().hardware()),
                new Entitlement(
                    trial.publicId(),
                    trial.productId().value(),
                    trial.productName().toLocalizedText(),
                    trial.features(),
                    1),
                new Validity(now, now.plus(REFRESH_AFTER), trial.endsAt(), null),
                new Conditions(Conditions.Kind.TRIAL, null, null),
                request.nonce()),
            trial.productName());
  }

  public String refusal(ErrorCode code, LicenseRequest request, String sentKey) {
    return key.signer()
        .sign(RefusalClaims.answering(request, code, clock.instant()).about(sentKey));
  }
}
