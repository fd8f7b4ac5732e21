package dev.latchkey.server.goods.licenses.repository;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A license from another system.
 *
 * @param code null for a refunded order whose code that system has forgotten
 * @param owner who holds it; null for stock
 * @param product what it is for
 * @param orderNo the order that bought it
 * @param further whether that order has an earlier code
 * @param issuedAt when it was bought or made, if known
 * @param rights what it is worth
 */
public record ImportedLicense(
    @Nullable ActivationCode code,
    @Nullable Email owner,
    Product product,
    @Nullable OrderNo orderNo,
    boolean further,
    @Nullable Instant issuedAt,
    Rights rights) {

  /** The devices are the ids of those that use it. */
  public record Rights(LicenseStanding.State state, Term term, int seats, List<String> devices) {}

  /**
   * How long it lasts, where that differs from the product's term.
   *
   * @param begunAt null when it starts at the first activation
   * @param lastDay if that is known
   * @param perpetual whether it never ends
   * @param length counts only while there is no last day
   */
  public record Term(
      @Nullable Instant begunAt,
      @Nullable LocalDate lastDay,
      boolean perpetual,
      @Nullable Period length) {}

  public ImportedLicense asFurther() {
    return new ImportedLicense(code, owner, product, orderNo, true, issuedAt, rights);
  }
}
