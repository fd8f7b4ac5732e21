package dev.latchkey.server.goods.licenses.api;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.changes.CoverageFormatter;
import dev.latchkey.server.goods.licenses.changes.LicenseAdjustment;
import dev.latchkey.server.goods.licenses.issuing.TermsFormatter;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.goods.licenses.rules.PaidChange;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;

/** Describes licenses. */
@Singleton
public final class LicensePresenter {
  private final LicenseRepository licenses;
  private final Clock clock;

  LicensePresenter(LicenseRepository licenses, Clock clock) {
    this.licenses = licenses;
    this.clock = clock;
  }

  public LicenseView of(License stored, boolean showCode, Texts texts) {
    Instant now = clock.instant();
    License license = stored.at(now);
    LicenseStanding standing = license.standing();
    License.Origin origin = license.purchase();
    ActivationCode code = licenses.codeOf(license);
    Instant end = license.expiresAt();
    boolean expired =
        standing.state() == LicenseStanding.State.ACTIVE && end != null && !now.isBefore(end);
    return new LicenseView(
        license.id().value(),
        showCode ? code.text() : code.masked(),
        expired ? "expired" : EnumNames.name(standing.state()),
        license.owner().value(),
        origin.productId().value(),
        texts.of(origin.productName()),
        origin.orderNo() == null ? null : origin.orderNo().value(),
        origin.issuedAt(),
        standing.seats(),
        standing.validThrough(),
        standing.updatesThrough(),
        TermsFormatter.of(license.terms(), standing, texts),
        license.features(),
        standing.ownFeatures() != null,
        license.changes().stream().map(change -> viewOf(change, texts)).toList(),
        LicenseAdjustment.revisionOf(license),
        standing.releasesLeft(now),
        license.seats().stream().map(LicenseView.SeatView::of).toList());
  }

  private static LicenseView.ChangeView viewOf(PaidChange change, Texts texts) {
    return new LicenseView.ChangeView(
        change.order().value(),
        texts.of(change.name()),
        change.quantity(),
        change.units(),
        change.isInForce() ? "applied" : change.isOwedBack() ? "not_applied" : "taken_back",
        CoverageFormatter.outcome(change, texts));
  }
}
