package dev.latchkey.server.ui.console.products;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.api.CreditPackBody;
import dev.latchkey.server.sales.catalog.api.JobTermsBody;
import dev.latchkey.server.sales.catalog.api.LicenseChangeBody;
import dev.latchkey.server.sales.catalog.api.LicenseTermsBody;
import dev.latchkey.server.sales.catalog.api.PlanBody;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.catalog.api.VolumeTierBody;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A product's form, and what it offers to choose from.
 *
 * @param product what it starts with; a new one has no id
 * @param kind what the product sells
 * @param currencies those that have a field of their own
 * @param apps those that have a product
 * @param units all units of credit
 * @param licenses what a renewal or an upgrade can name
 */
public record ProductForm(
    ProductBody product,
    Goods.Kind kind,
    List<String> currencies,
    List<Choice> apps,
    List<Choice> units,
    List<Choice> licenses) {
  private static final int SPARE_TIERS = 2;

  private static final List<String> COMMON_CURRENCIES =
      List.of("CNY", "USD", "EUR", "HKD", "USDT", "USDC");

  /** Only those in use today, which the JDK's list of currencies does not tell. */
  private static final List<String> WORLD_CURRENCIES =
      Stream.of(Locale.getISOCountries())
          .flatMap(
              country ->
                  Stream.ofNullable(
                      Currency.getInstance(new Locale.Builder().setRegion(country).build())))
          .map(Currency::getCurrencyCode)
          .sorted()
          .toList();

  static ProductBody blank(Goods.Kind kind) {
    return new ProductBody(
        null,
        null,
        ProductBody.Text.BLANK,
        null,
        null,
        Map.of(),
        kind == Goods.Kind.LICENSE
            ? new LicenseTermsBody(1, List.of(), null, null, null, null, null, null, null)
            : null,
        kind == Goods.Kind.PACK ? new CreditPackBody(null, null, 0) : null,
        kind == Goods.Kind.PLAN ? new PlanBody(1, "P1M", 1, List.of(), null, Map.of()) : null,
        kind == Goods.Kind.JOB ? new JobTermsBody(100, Map.of()) : null,
        kind == Goods.Kind.CHANGE
            ? new LicenseChangeBody(List.of(), null, null, null, null, null)
            : null,
        true,
        true,
        null,
        null);
  }

  public List<String> otherCurrencies() {
    return Stream.concat(COMMON_CURRENCIES.stream(), WORLD_CURRENCIES.stream())
        .distinct()
        .filter(currency -> !currencies.contains(currency))
        .toList();
  }

  /** The volume prices, and then empty rows for more. */
  public List<VolumeTierBody> tierRows() {
    return Stream.concat(
            requireNonNullElse(product.tiers(), List.<VolumeTierBody>of()).stream(),
            Collections.nCopies(SPARE_TIERS, new VolumeTierBody(null, Map.of())).stream())
        .toList();
  }

  /** In one unit, which the form's field can hold: 90 minutes, where the API says PT1H30M. */
  public String lease() {
    LicenseTermsBody license = product.license();
    if (license == null || license.lease() == null) {
      return "";
    }
    Duration lease = Duration.parse(license.lease());
    if (lease.toSecondsPart() > 0) {
      return "PT" + lease.toSeconds() + "S";
    }
    return lease.toMinutesPart() > 0 ? "PT" + lease.toMinutes() + "M" : license.lease();
  }

  /** A day, or a day and a time on the vendor's clock, as a person types them. */
  public String typed(String moment) {
    return moment.contains("T")
        ? OffsetDateTime.parse(moment).toLocalDateTime().toString().replace('T', ' ')
        : moment;
  }
}
