package dev.latchkey.server.goods.licenses.rules;

import dev.latchkey.server.platform.values.TextValue;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.util.UUID;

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

  public boolean isFurther() {
    return value.startsWith(FURTHER);
  }

  public static LicenseId random() {
    return new LicenseId("M" + UUID.randomUUID().toString().replace("-", ""));
  }
}
