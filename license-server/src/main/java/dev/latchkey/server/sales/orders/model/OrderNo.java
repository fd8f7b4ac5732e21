package dev.latchkey.server.sales.orders.model;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.values.TextValue;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.payments.GatewayId;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.random.RandomGenerator;

/** The day and twelve random digits. Digits only, since some gateways take nothing else. */
public record OrderNo(String value) implements TextValue {
  public static OrderNo generate(LocalDate day, RandomGenerator random) {
    return new OrderNo(
        DateTimeFormatter.BASIC_ISO_DATE.format(day)
            + String.format(Locale.ROOT, "%012d", random.nextLong(1_000_000_000_000L)));
  }

  /** For a charge that a gateway made by itself. Derived, so that it makes one order. */
  public static OrderNo ofCharge(GatewayId gateway, String tradeNo) {
    return derivedFrom(gateway.value() + " " + tradeNo);
  }

  /** An imported number may have any punctuation. */
  public String inUrl() {
    return WebLink.escape(value);
  }

  /** For the order that takes this one's payments once its hand entry is withdrawn. */
  public OrderNo successor() {
    return derivedFrom("after " + value);
  }

  private static OrderNo derivedFrom(String cause) {
    byte[] hash = Bytes.sha256(cause.getBytes(StandardCharsets.UTF_8));
    return new OrderNo(
        String.format(Locale.ROOT, "9%019d", new BigInteger(1, hash).mod(BigInteger.TEN.pow(19))));
  }
}
