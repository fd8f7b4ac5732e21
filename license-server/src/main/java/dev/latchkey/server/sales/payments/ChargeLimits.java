package dev.latchkey.server.sales.payments;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Money;
import java.util.Optional;

/** The least and the most that a gateway charges at once, in the currency's minor units. */
public record ChargeLimits(long least, long most) {
  public static final ChargeLimits ANY = new ChargeLimits(1, Long.MAX_VALUE);

  public Optional<Refusal> refusalOf(Money price) {
    if (price.minorUnits() < least) {
      return Optional.of(
          new Refusal(ErrorCode.BELOW_MINIMUM, new Money(least, price.currency()).display()));
    }
    return price.minorUnits() > most
        ? Optional.of(Refusal.invalid("above_maximum", new Money(most, price.currency()).display()))
        : Optional.empty();
  }
}
