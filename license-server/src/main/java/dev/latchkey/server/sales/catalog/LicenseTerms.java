package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.store.StoredAs;
import java.time.Duration;
import java.time.Period;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A license. Null means "none".
 *
 * @param seats how many devices may use it
 * @param features what it unlocks
 * @param term how long it lasts
 * @param grace how long it goes on working after its term
 * @param updates for how long new versions are covered
 * @param offlineLimit how long a device may go without reaching the server
 * @param lease makes the seats floating: how long one lasts without a heartbeat
 * @param trial how long a device may try the features without buying
 * @param codePrefix what its code starts with
 */
@StoredAs("license")
public record LicenseTerms(
    int seats,
    List<String> features,
    @Nullable Period term,
    @Nullable Period grace,
    @Nullable Period updates,
    @Nullable Period offlineLimit,
    @Nullable Duration lease,
    @Nullable Period trial,
    @Nullable String codePrefix)
    implements Goods {

  public LicenseTerms lasting(Period other) {
    return new LicenseTerms(
        seats, features, other, grace, updates, offlineLimit, lease, trial, codePrefix);
  }

  public LicenseTerms withUpdates(Period other) {
    return new LicenseTerms(
        seats, features, term, grace, other, offlineLimit, lease, trial, codePrefix);
  }

  public LicenseTerms withFeatures(List<String> others) {
    return new LicenseTerms(
        seats, others, term, grace, updates, offlineLimit, lease, trial, codePrefix);
  }

  @Override
  public Kind kind() {
    return Kind.LICENSE;
  }
}
