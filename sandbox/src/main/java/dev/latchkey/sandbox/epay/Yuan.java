package dev.latchkey.sandbox.epay;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.regex.Pattern;

/** An amount of money, which the gateway keeps to two decimals. */
record Yuan(long fen) {
  static final Yuan ZERO = new Yuan(0);
  private static final Pattern DECIMAL = Pattern.compile("\\d{1,8}(\\.\\d{1,8})?");

  /** Empty unless the text is a plain decimal that rounds to more than nothing. */
  static Optional<Yuan> parse(String text) {
    return Optional.of(text)
        .filter(DECIMAL.asMatchPredicate())
        .map(decimal -> new BigDecimal(decimal).setScale(2, RoundingMode.HALF_UP))
        .map(amount -> new Yuan(amount.unscaledValue().longValueExact()))
        .filter(amount -> amount.fen > 0);
  }

  Yuan plus(Yuan other) {
    return new Yuan(fen + other.fen);
  }

  String withTwoDecimals() {
    return BigDecimal.valueOf(fen, 2).toPlainString();
  }

  String withoutTrailingZeros() {
    return BigDecimal.valueOf(fen, 2).stripTrailingZeros().toPlainString();
  }
}
