package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.sales.catalog.Goods;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An order on its page.
 *
 * @param no the order's number
 * @param status pending, expired, paid, refunded or withdrawn
 * @param minutesLeft until it expires
 * @param item what was ordered
 * @param delivery what this browser may see of the goods
 * @param news second payments and refunds, in words, for the buyer alone
 */
public record OrderSummary(
    String no, String status, long minutesLeft, Item item, Delivery delivery, List<String> news) {

  /** The product's name and the price as displayed, and the page on which to order it anew. */
  public record Item(Goods.Kind kind, String name, String price, String againPath) {}

  /**
   * Without the order's access token, only the credits are shown.
   *
   * @param email where the goods go
   * @param code once a license or a plan is paid
   * @param codeMailed there is a code, but only the mailbox gets it
   * @param revoked the code works no more
   * @param credits once a pack is paid
   * @param job once work on a document is paid
   */
  public record Delivery(
      @Nullable String email,
      @Nullable String code,
      boolean codeMailed,
      boolean revoked,
      CreditsBoughtPresenter.@Nullable Added credits,
      @Nullable JobPanel job) {}
}
