package dev.latchkey.server.ui.shop.form;

import dev.latchkey.server.ui.shop.views.ShopListing;
import dev.latchkey.server.ui.shop.views.SignedInBuyer;
import io.quarkus.qute.RawString;
import org.jspecify.annotations.Nullable;

/**
 * The form that pays, for a product or a quote, as a page shows it.
 *
 * @param form what was typed
 * @param review what that comes to
 * @param submitted whether the page answers a submit
 * @param menu the ways that can pay
 * @param shown every total on the page
 * @param legal the pages that the buyer accepts by ordering
 * @param shopper null unless the buyer is signed in
 */
public record Paying(
    OrderForm form,
    Review review,
    boolean submitted,
    ShopListing.Menu menu,
    ShownTotals shown,
    ShownTerms legal,
    @Nullable SignedInBuyer shopper) {

  public boolean isOpen() {
    return !menu.ways().isEmpty() || review.price() != null;
  }

  public int status() {
    return submitted ? review.status() : 200;
  }

  /** The attributes of a field that is at fault. After a submit, the browser goes to the first. */
  public RawString marks(String place) {
    return new RawString(
        review.problemAt(place) == null
            ? ""
            : "aria-invalid=\"true\"" + (submitted ? " autofocus" : ""));
  }
}
