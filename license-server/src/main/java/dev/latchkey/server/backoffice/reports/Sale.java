package dev.latchkey.server.backoffice.reports;

import com.mongodb.client.model.Projections;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.pricing.Pricing;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** As much of an order as the figures need. */
public record Sale(
    Email email,
    Sold product,
    GatewayId gateway,
    List<Payment> payments,
    List<Refund> refunds,
    @Nullable Source details,
    @Nullable List<Lines> pricings) {
  static final Bson FIELDS =
      Projections.fields(
          Projections.include(
              "email",
              "product._id",
              "gateway",
              "payments",
              "refunds",
              "details.ref",
              "details.coupon",
              "pricings.reductions"),
          Projections.excludeId());

  /** As much of its details. */
  public record Source(@Nullable String ref, @Nullable String coupon) {}

  /** As much of its lines in one currency. */
  public record Lines(List<Pricing.Reduction> reductions) {}

  /** As much of its product. */
  public record Sold(@BsonId ProductId id) {}

  List<Movement> movements() {
    return Movement.of(gateway, payments, refunds);
  }

  boolean hasCoupon() {
    return details != null && details.coupon() != null;
  }

  /** A second payment bought nothing, so it had no discount. */
  long couponOff(Movement movement) {
    if (pricings == null || movement.kind() != Movement.Kind.PAYMENT) {
      return 0;
    }
    return pricings.stream()
        .flatMap(lines -> lines.reductions().stream())
        .filter(
            off ->
                off.kind() == Pricing.Kind.COUPON
                    && off.amount().currency().equals(movement.amount().currency()))
        .mapToLong(off -> off.amount().minorUnits())
        .sum();
  }
}
