package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.sales.storefront.LegalPageId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an order asks for besides its product.
 *
 * @param quantity how many units
 * @param separateCodes a code for each unit, in place of one code with more seats
 * @param changes the id of the license that it changes
 * @param coupon the code of the coupon that it used
 * @param ref the referrer that its link named
 * @param gift null when the goods are for the buyer
 * @param deal null when the buyer placed the order
 * @param accepted the legal pages that the checkout showed; null where none was shown
 */
public record OrderDetails(
    int quantity,
    boolean separateCodes,
    @Nullable String changes,
    @Nullable String coupon,
    @Nullable String ref,
    @Nullable Gift gift,
    @Nullable Deal deal,
    @Nullable List<LegalPageId> accepted) {
  public static final OrderDetails ONE_UNIT = new OrderDetails(1, false, null, null, null, null);

  public OrderDetails(
      int quantity,
      boolean separateCodes,
      @Nullable String changes,
      @Nullable String coupon,
      @Nullable String ref,
      @Nullable Gift gift) {
    this(quantity, separateCodes, changes, coupon, ref, gift, null, null);
  }

  public OrderDetails with(Deal agreed) {
    return new OrderDetails(quantity, separateCodes, changes, coupon, ref, gift, agreed, accepted);
  }

  public OrderDetails accepting(List<LegalPageId> pages) {
    return new OrderDetails(
        quantity, separateCodes, changes, coupon, ref, gift, deal, pages.isEmpty() ? null : pages);
  }

  public List<LegalPageId> acceptedPages() {
    return accepted == null ? List.of() : accepted;
  }

  public boolean mailsGoods() {
    return deal == null || deal.mailsBuyer();
  }

  /** How many licenses an order of a license has. */
  public int codes() {
    return separateCodes ? quantity : 1;
  }
}
