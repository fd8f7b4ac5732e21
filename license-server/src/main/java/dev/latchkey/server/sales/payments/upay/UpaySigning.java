package dev.latchkey.server.sales.payments.upay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.server.platform.values.Secret;
import java.math.BigDecimal;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;

/** The gateway's signature: MD5 of a fixed list of fields, then the secret. */
final class UpaySigning {
  private UpaySigning() {}

  static String sign(String fields, Secret secret) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("MD5").digest((fields + secret.reveal()).getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("UPAY_PRO needs MD5", e);
    }
  }

  /** The gateway's manual puts {@code &} before the secret, and its code does not. */
  static boolean verifies(String fields, Secret secret, String signature) {
    return Stream.of(fields, fields + "&")
        .anyMatch(
            text -> new Secret(sign(text, secret)).matches(signature.toLowerCase(Locale.ROOT)));
  }

  /** As Go's {@code %g} prints it: {@code 10.5}, but {@code 1.2e+06}. */
  static String number(BigDecimal value) {
    BigDecimal shortest = value.stripTrailingZeros();
    int exponent = shortest.precision() - shortest.scale() - 1;
    return exponent >= -4 && exponent < 6
        ? shortest.toPlainString()
        : String.format(
            Locale.ROOT,
            "%se%+03d",
            shortest.movePointLeft(exponent).stripTrailingZeros().toPlainString(),
            exponent);
  }
}
