package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.api.PriceLine;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.storefront.LegalPageId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An order on its page.
 *
 * @param no the order's number
 * @param status pending, expired, paid, refunded or withdrawn
 * @param minutesLeft until it expires
 * @param deadline in words, for an order that stays open for hours or days
 * @param item what was ordered
 * @param delivery what this browser may see of the goods
 * @param downloadPath where to get the app, once the order is paid
 * @param news second payments and refunds, in words, for the buyer alone
 * @param hasReceipt whether this browser may open one
 * @param accepted the legal pages that the buyer accepted, for them alone
 */
public record OrderSummary(
    String no,
    String status,
    long minutesLeft,
    @Nullable String deadline,
    Item item,
    Delivery delivery,
    @Nullable String downloadPath,
    List<String> news,
    boolean hasReceipt,
    List<LegalPageId> accepted) {

  /**
   * What was ordered.
   *
   * @param kind of its goods
   * @param name the product's
   * @param price the total, as displayed
   * @param free whether that is zero
   * @param lines for the buyer alone, and only where they say more than the total
   * @param giftTo likewise for the buyer alone
   * @param againPath the page on which to order it anew; null for a price that staff agreed
   */
  public record Item(
      Goods.Kind kind,
      String name,
      String price,
      boolean free,
      List<PriceLine> lines,
      @Nullable String giftTo,
      @Nullable String againPath) {}

  /**
   * Without the order's access token, only the credits are shown.
   *
   * @param email where the goods go
   * @param grant the codes, once a license or a plan is paid
   * @param outcome what a paid change did
   * @param credits once a pack is paid
   * @param job once work on a document is paid
   */
  public record Delivery(
      @Nullable String email,
      Grant grant,
      List<String> outcome,
      CreditsBoughtPresenter.@Nullable Added credits,
      @Nullable JobPanel job) {

    /** The first of the codes. */
    public @Nullable String code() {
      return grant.codeText();
    }

    /** One on each line. */
    public String codes() {
      return String.join("\n", grant.codeTexts());
    }

    public int codeCount() {
      return grant.licenseKeys().size();
    }
  }
}
