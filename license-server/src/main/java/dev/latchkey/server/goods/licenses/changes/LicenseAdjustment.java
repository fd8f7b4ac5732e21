package dev.latchkey.server.goods.licenses.changes;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.goods.licenses.rules.OwnFeatures;
import dev.latchkey.server.platform.errors.Refusal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What staff change by hand. Null leaves a value as it is.
 *
 * @param seats how many devices may use the license
 * @param lastDay of its term
 * @param perpetual removes the end of the term
 * @param lastDayCleared the last day was sent empty, which takes {@code perpetual} to confirm
 * @param lastUpdate the last release day that it covers
 * @param allUpdates removes the end of updates
 * @param features all that it should unlock
 * @param revision {@link #revisionOf} the license that staff were looking at
 */
public record LicenseAdjustment(
    @Nullable Integer seats,
    @Nullable LocalDate lastDay,
    boolean perpetual,
    boolean lastDayCleared,
    @Nullable LocalDate lastUpdate,
    boolean allUpdates,
    @Nullable List<String> features,
    @Nullable String revision) {

  /** Changes with whatever an adjustment could overwrite, and not with the devices. */
  public static String revisionOf(License license) {
    LicenseStanding standing = license.standing();
    return Integer.toHexString(
        Objects.hash(
            license.purchase().productId().value(),
            standing.seats(),
            String.valueOf(standing.validThrough()),
            String.valueOf(standing.updatesThrough()),
            license.features()));
  }

  public License applyTo(License license) {
    // A form that was opened before a renewal was paid would put the old date back.
    if (revision != null && !revision.equals(revisionOf(license))) {
      throw Refusal.invalid("adjust_stale");
    }
    LocalDate end = license.standing().validThrough();
    if (perpetual && lastDay != null && !lastDay.equals(end)) {
      throw Refusal.invalid("adjust_end_and_perpetual").at("perpetual");
    }
    if (lastDayCleared && !perpetual && end != null) {
      throw Refusal.invalid("adjust_end_cleared").at("validThrough");
    }
    if (seats != null && seats < license.seats().size()) {
      throw Refusal.invalid("seats_in_use", license.seats().size()).at("seats");
    }

    LicenseStanding standing = license.standing().adjusted(seats, lastDay, perpetual, lastUpdate);
    if (allUpdates) {
      standing = standing.withAllUpdates();
    }
    if (features != null) {
      standing =
          standing.withOwnFeatures(OwnFeatures.between(license.terms().features(), features));
    }
    License adjusted = license.with(standing);
    if (adjusted.isWorthTheSameAs(license)) {
      throw Refusal.invalid("adjust_nothing");
    }
    return adjusted;
  }
}
