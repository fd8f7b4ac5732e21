package dev.latchkey.server.backoffice.coupons;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.TimeWindow;
import dev.latchkey.server.sales.catalog.api.PriceMaps;
import dev.latchkey.server.sales.coupons.CouponTerms;
import dev.latchkey.server.sales.pricing.Discount;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A coupon's terms on the wire.
 *
 * @param percent off the total; give this or an amount
 * @param amount off the total, by currency
 * @param products absent for all
 * @param from a day in the vendor's zone, or a moment
 * @param until likewise; a day counts whole
 * @param maxUses by all buyers together
 * @param perBuyer by one address
 * @param emailDomains the buyer must prove an address at one of them
 * @param periods which of a plan's it covers: first, which is the default, or all
 */
public record CouponBody(
    @Nullable BigDecimal percent,
    @Nullable Map<String, String> amount,
    @Nullable List<String> products,
    @Nullable String from,
    @Nullable String until,
    @Nullable Integer maxUses,
    @Nullable Integer perBuyer,
    @Nullable List<String> emailDomains,
    @Nullable String periods) {

  public static final CouponBody BLANK =
      new CouponBody(null, null, null, null, null, null, null, null, null);

  private static final int MAX_USES = 1_000_000;
  private static final int MAX_PER_BUYER = 1_000;
  private static final int MAX_LIST = 100;
  private static final BigDecimal WHOLE = BigDecimal.valueOf(100);

  private enum Periods {
    FIRST,
    ALL
  }

  static CouponBody of(CouponTerms terms, ZoneId zone) {
    Discount discount = terms.discount();
    Integer points = discount.basisPoints();
    return new CouponBody(
        points == null
            ? null
            : new BigDecimal(BigDecimal.valueOf(points, 2).stripTrailingZeros().toPlainString()),
        points == null ? PriceMaps.toWire(discount.amounts()) : null,
        terms.products().stream().map(ProductId::value).toList(),
        asTyped(terms.window().from(), 0, zone),
        asTyped(terms.window().until(), 1, zone),
        terms.maxUses(),
        terms.perBuyer(),
        terms.emailDomains(),
        EnumNames.name(discount.everyPeriod() ? Periods.ALL : Periods.FIRST));
  }

  /** {@code usualMaxUses} stands in for an absent {@code maxUses}. */
  CouponTerms checked(@Nullable Integer usualMaxUses, ProductRepository catalog, ZoneId zone) {
    List<Product> covered =
        Fields.list("products", products, MAX_LIST).stream()
            .map(id -> new ProductId(Fields.id("products", id)))
            .distinct()
            .map(
                id ->
                    catalog
                        .find(id)
                        .orElseThrow(
                            () -> Refusal.invalid("coupon_product", id.value()).at("products")))
            .toList();
    boolean everyPeriod =
        periods != null && EnumNames.parse("periods", Periods.class, periods) == Periods.ALL;
    if (everyPeriod
        && !covered.isEmpty()
        && covered.stream().noneMatch(each -> each.is(Goods.Kind.PLAN))) {
      throw Refusal.invalid("coupon_periods").at("periods");
    }
    return new CouponTerms(
        discount(everyPeriod),
        covered.stream().map(Product::id).toList(),
        TimeWindow.checked("", from, until, zone),
        maxUses == null
            ? usualMaxUses
            : Integer.valueOf(Fields.number("maxUses", maxUses, 1, MAX_USES)),
        perBuyer == null ? null : Fields.number("perBuyer", perBuyer, 1, MAX_PER_BUYER),
        Fields.list("emailDomains", emailDomains, MAX_LIST).stream()
            .map(CouponBody::domain)
            .distinct()
            .toList());
  }

  /** As in {@code -20%} or {@code -¥10.00}. */
  public String reduction() {
    return percent != null
        ? "-" + percent.toPlainString() + "%"
        : requireNonNull(amount).entrySet().stream()
            .map(each -> new Amount("-" + each.getValue(), each.getKey()).display())
            .collect(Collectors.joining(" / "));
  }

  /** The conditions in words, one phrase for each. */
  public List<String> conditions(Texts texts, UnaryOperator<String> productNames) {
    Map<String, @Nullable Object> given = new LinkedHashMap<>();
    given.put(
        "products", joined(products == null ? null : products.stream().map(productNames).toList()));
    given.put("from", from);
    given.put("until", until);
    given.put("max_uses", maxUses);
    given.put("per_buyer", perBuyer);
    given.put("domains", joined(emailDomains));
    given.put("all_periods", EnumNames.name(Periods.ALL).equals(periods) ? "" : null);
    List<String> phrases = new ArrayList<>();
    given.forEach(
        (name, value) -> {
          if (value != null) {
            phrases.add(texts.of("coupon.term", name, value));
          }
        });
    return phrases;
  }

  private Discount discount(boolean everyPeriod) {
    if (amount != null && percent == null) {
      return new Discount(null, PriceMaps.checked("amount", amount, 1), everyPeriod);
    }
    if (amount != null || percent == null) {
      throw Refusal.invalid("coupon_discount").at("percent");
    }
    if (percent.signum() <= 0
        || percent.compareTo(WHOLE) > 0
        || percent.stripTrailingZeros().scale() > 2) {
      throw Refusal.invalid("coupon_percent").at("percent");
    }
    return new Discount(percent.movePointRight(2).intValueExact(), List.of(), everyPeriod);
  }

  private static String domain(@Nullable String typed) {
    String text = Fields.text("emailDomains", typed, Email.MAX_LENGTH);
    return Email.parse("a@" + text.strip().replaceFirst("^(@|\\*?\\.)", ""))
        .map(Email::domain)
        .orElseThrow(() -> Refusal.invalid("coupon_domain", text).at("emailDomains"));
  }

  private static @Nullable String joined(@Nullable List<String> items) {
    return items == null || items.isEmpty() ? null : String.join(", ", items);
  }

  /** The reverse of {@link TimeWindow#checked}. */
  private static @Nullable String asTyped(@Nullable Instant moment, int daysLater, ZoneId zone) {
    if (moment == null) {
      return null;
    }
    LocalDate day = LocalDate.ofInstant(moment, zone);
    return day.atStartOfDay(zone).toInstant().equals(moment)
        ? day.minusDays(daysLater).toString()
        : moment.toString();
  }
}
