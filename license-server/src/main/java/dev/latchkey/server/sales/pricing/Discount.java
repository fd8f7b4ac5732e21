package dev.latchkey.server.sales.pricing;

import dev.latchkey.server.platform.values.Money;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a coupon takes off an order.
 *
 * @param basisPoints hundredths of a percent; null for a fixed amount
 * @param amounts the fixed amount in each currency, once for the whole order
 * @param everyPeriod whether it also covers the later periods of a plan that a gateway renews
 */
public record Discount(@Nullable Integer basisPoints, List<Money> amounts, boolean everyPeriod) {
  private static final int DIGITS_OF_BASIS_POINTS = 4;

  /** Empty when it has no amount in that currency. */
  Optional<Long> off(Money subtotal) {
    if (basisPoints == null) {
      return Money.in(subtotal.currency(), amounts)
          .map(amount -> Math.min(amount.minorUnits(), subtotal.minorUnits()));
    }
    return Optional.of(
        BigDecimal.valueOf(basisPoints, DIGITS_OF_BASIS_POINTS)
            .multiply(BigDecimal.valueOf(subtotal.minorUnits()))
            .setScale(0, RoundingMode.HALF_UP)
            .longValueExact());
  }
}
