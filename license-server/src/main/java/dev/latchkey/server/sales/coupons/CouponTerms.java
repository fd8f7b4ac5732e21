package dev.latchkey.server.sales.coupons;

import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.TimeWindow;
import dev.latchkey.server.sales.pricing.Discount;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a coupon gives, and to whom.
 *
 * @param discount what it takes off
 * @param products empty for all
 * @param window when it can be used
 * @param maxUses by all buyers together
 * @param perBuyer by one address
 * @param emailDomains each also stands for its subdomains; empty for anyone
 */
public record CouponTerms(
    Discount discount,
    List<ProductId> products,
    TimeWindow window,
    @Nullable Integer maxUses,
    @Nullable Integer perBuyer,
    List<String> emailDomains) {

  public boolean covers(ProductId product) {
    return products.isEmpty() || products.contains(product);
  }

  public boolean admits(Email email) {
    return emailDomains.stream().anyMatch(domain -> ("." + email.domain()).endsWith("." + domain));
  }

  public boolean isCapped() {
    return maxUses != null || perBuyer != null;
  }
}
