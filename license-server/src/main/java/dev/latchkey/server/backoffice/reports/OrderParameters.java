package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Referrer;
import dev.latchkey.server.sales.payments.GatewayId;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The filters of an order list, as a query gives them. A blank one counts as absent. */
public class OrderParameters {
  @RestQuery @Nullable String status;
  @RestQuery @Nullable String product;
  @RestQuery @Nullable String gateway;
  @RestQuery @Nullable String currency;
  @RestQuery @Nullable String dates;
  @RestQuery @Nullable String from;
  @RestQuery @Nullable String to;
  @RestQuery @Nullable String email;
  @RestQuery @Nullable String ref;
  @RestQuery @Nullable String coupon;

  public OrderFilter parse() {
    OrderFilter filter =
        new OrderFilter(
            given(status).map(text -> EnumNames.parse("status", Order.Status.class, text)),
            given(product).map(text -> new ProductId(Fields.text("product", text, 64))),
            given(gateway).map(text -> new GatewayId(Fields.text("gateway", text, 64))),
            currencyOf(currency),
            given(dates)
                .map(text -> EnumNames.parse("dates", OrderFilter.Dates.class, text))
                .orElse(OrderFilter.Dates.PLACED),
            Optional.ofNullable(Fields.optionalDay("from", from)),
            Optional.ofNullable(Fields.optionalDay("to", to)),
            given(email).map(Fields::email),
            Optional.ofNullable(Referrer.checked(ref)),
            given(coupon)
                .map(
                    text ->
                        CouponCode.typed(Fields.text("coupon", text, CouponCode.MAX_LENGTH))
                            .value()));
    if (filter.from().isPresent() && filter.to().isPresent()) {
      DateRange.requireOrdered(filter.from().get(), filter.to().get());
    }
    return filter;
  }

  static Optional<CurrencyCode> currencyOf(@Nullable String typed) {
    return given(typed)
        .map(
            text ->
                CurrencyCode.parse(text)
                    .orElseThrow(() -> Refusal.invalidField("currency", "filter_currency")));
  }

  private static Optional<String> given(@Nullable String text) {
    return Optional.ofNullable(text).filter(value -> !value.isBlank());
  }
}
