package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A license's terms, as the shop and the mails put them. */
public final class TermsFormatter {
  private TermsFormatter() {}

  /** For a product on sale. */
  public static List<String> of(LicenseTerms terms, Texts texts) {
    return of(terms, LicenseStanding.fresh(terms), texts);
  }

  public static List<String> of(LicenseTerms terms, LicenseStanding standing, Texts texts) {
    List<String> words = new ArrayList<>();
    words.add(
        span("terms.", standing.validThrough(), standing.termSet() ? null : terms.term(), texts)
            .orElse(texts.get("terms.perpetual")));
    span("terms.updates_", standing.updatesThrough(), standing.updates(terms).waiting(), texts)
        .ifPresent(words::add);
    words.add(seats(terms, standing.seats(), texts));
    if (terms.offlineLimit() != null) {
      words.add(texts.get("terms.offline", period(terms.offlineLimit(), texts)));
    }
    return words;
  }

  /** As in "25 devices". */
  static String seats(LicenseTerms terms, int seats, Texts texts) {
    return texts.count(terms.lease() == null ? "terms.seats" : "terms.floating", seats);
  }

  private static Optional<String> span(
      String keyStart, @Nullable LocalDate through, @Nullable Period length, Texts texts) {
    return through != null
        ? Optional.of(texts.get(keyStart + "through", through))
        : Optional.ofNullable(length)
            .map(found -> texts.get(keyStart + "for", period(found, texts)));
  }

  public static String period(Period period, Texts texts) {
    return period.getUnits().stream()
        .filter(unit -> period.get(unit) > 0)
        .map(
            unit ->
                texts.count(
                    "terms." + unit.toString().toLowerCase(Locale.ROOT), (int) period.get(unit)))
        .collect(Collectors.joining(" "));
  }
}
