package dev.latchkey.server.sales.catalog.api;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A product's {@code license} on the wire. */
public record LicenseTermsBody(
    @Nullable Integer seats,
    @Nullable List<String> features,
    @Nullable String term,
    @Nullable String grace,
    @Nullable String updates,
    @Nullable String offlineLimit,
    @Nullable String lease,
    @Nullable String trial,
    @Nullable String codePrefix) {

  static LicenseTermsBody of(LicenseTerms terms) {
    return new LicenseTermsBody(
        terms.seats(),
        terms.features(),
        Objects.toString(terms.term(), null),
        Objects.toString(terms.grace(), null),
        Objects.toString(terms.updates(), null),
        Objects.toString(terms.offlineLimit(), null),
        Objects.toString(terms.lease(), null),
        Objects.toString(terms.trial(), null),
        terms.codePrefix());
  }

  LicenseTerms checked(String field) {
    if (codePrefix != null && !codePrefix.matches("[A-Z][A-Z0-9]{1,11}")) {
      throw Refusal.invalidField(field + ".codePrefix", "prefix");
    }
    if (grace != null && term == null) {
      throw Refusal.invalid("grace").at(field + ".grace");
    }
    return new LicenseTerms(
        Fields.number(field + ".seats", seats, 1, 1_000),
        features(field + ".features", features),
        period(field + ".term", term),
        period(field + ".grace", grace),
        period(field + ".updates", updates),
        period(field + ".offlineLimit", offlineLimit),
        checkedLease(),
        period(field + ".trial", trial),
        codePrefix);
  }

  public static List<String> features(String field, @Nullable List<String> names) {
    return Fields.list(field, names, 100).stream()
        .map(feature -> Fields.text(field, feature, 64))
        .distinct()
        .toList();
  }

  private @Nullable Duration checkedLease() {
    if (lease == null) {
      return null;
    }
    try {
      Duration length = Duration.parse(lease);
      if (offlineLimit == null
          && length.toSeconds() >= 10
          && length.compareTo(Duration.ofDays(1)) <= 0) {
        return length;
      }
    } catch (DateTimeException e) {
      throw Refusal.invalid("lease").at("license.lease");
    }
    throw Refusal.invalid("lease").at("license.lease");
  }

  static @Nullable Period period(String field, @Nullable String text) {
    if (text == null) {
      return null;
    }
    try {
      Period period = Period.parse(text);
      if (!period.isNegative()
          && !period.isZero()
          && LocalDate.EPOCH.plus(period).isBefore(LocalDate.EPOCH.plusYears(100).plusDays(1))) {
        return period;
      }
    } catch (DateTimeException | ArithmeticException e) {
      throw Refusal.invalidField(field, "period");
    }
    throw Refusal.invalidField(field, "period");
  }
}
