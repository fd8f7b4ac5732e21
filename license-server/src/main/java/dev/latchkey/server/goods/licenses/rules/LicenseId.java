package dev.latchkey.server.goods.licenses.rules;

import dev.latchkey.server.platform.values.TextValue;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.IntStream;

/** A license's id. Unlike its code it is no secret, and it never changes. */
public record LicenseId(String value) implements TextValue {
  private static final String FURTHER = "X";

  public static LicenseId of(OrderNo order) {
    return new LicenseId("L" + order.value());
  }

  /** For each code of an imported order after its first. */
  public static LicenseId further() {
    return new LicenseId(FURTHER + random().value());
  }

  /** For the separate codes of an order, from the second on. */
  public static LicenseId further(OrderNo order, int number) {
    return new LicenseId(String.format(Locale.ROOT, "%s%s-%04d", FURTHER, order.value(), number));
  }

  /** Of all that an order with so many codes has, in their order. */
  public static List<LicenseId> allOf(OrderNo order, int codes) {
    return IntStream.rangeClosed(1, codes)
        .mapToObj(number -> number == 1 ? of(order) : further(order, number))
        .toList();
  }

  /** Whether {@link #allOf} has it. */
  public boolean isOneOf(OrderNo order, int codes) {
    String end = value.substring(value.lastIndexOf('-') + 1);
    int number = end.matches("[0-9]{4}") ? Integer.parseInt(end) : 0;

    return equals(of(order)) || (number > 1 && number <= codes && equals(further(order, number)));
  }

  public boolean isFurther() {
    return value.startsWith(FURTHER);
  }

  public static LicenseId random() {
    return new LicenseId("M" + UUID.randomUUID().toString().replace("-", ""));
  }
}
