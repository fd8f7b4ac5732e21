package dev.latchkey.server.goods.licenses.repository;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A license from another system.
 *
 * @param code null for a refunded order whose code that system has forgotten
 * @param owner who holds it
 * @param product what it is for
 * @param orderNo the order that bought it
 * @param boughtAt when its term began, if known
 * @param validThrough its last day, where that differs from the product's term
 * @param state whether it unlocks anything
 * @param seats how many devices may use it
 * @param devices the ids of those that do
 */
public record ImportedLicense(
    @Nullable ActivationCode code,
    Email owner,
    Product product,
    @Nullable OrderNo orderNo,
    @Nullable Instant boughtAt,
    @Nullable LocalDate validThrough,
    LicenseStanding.State state,
    int seats,
    List<String> devices) {}
