package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.services.mail.MailContent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands over one kind of goods. Any method may be called again, also at the same time. */
public interface Fulfilment {
  Goods.Kind kind();

  /**
   * What a selection of this kind comes to.
   *
   * @param product as its order will keep it
   * @param license the id of the license to change
   * @param licenseSeats how many seats that has; 1 when there is none
   */
  record Resolved(Product product, @Nullable String license, int licenseSeats) {
    public static Resolved of(Product product) {
      return new Resolved(product, null, 1);
    }
  }

  /**
   * Looks up what the selection refers to, and refuses one that does not fit. It changes nothing.
   *
   * @param from whose guesses count; null for staff and the vendor's back end
   */
  default Resolved resolve(Product product, Selection selection, @Nullable ClientAddress from) {
    return Resolved.of(product);
  }

  /**
   * What the buyer should know before paying, such as a new end date, in whole sentences.
   *
   * @param buyer null before an address is known
   */
  default List<String> preview(
      Product product, OrderDetails details, @Nullable Buyer buyer, Texts texts) {
    return List.of();
  }

  /** Refuses, before any money moves, a purchase that could not be granted. */
  default void check(Product product, PurchaseRequest purchase) {}

  /** Grants what a paid order bought, or returns what it was granted before. */
  Grant grant(Order order);

  /** What a delivered order did, in whole sentences, where it has no code to show for it. */
  default List<String> outcome(Order order, Texts texts) {
    return List.of();
  }

  /** The mail that tells the buyer. */
  MailContent mailFor(Order order);

  /** Queues the mail for a gift's recipient, under this id. */
  default void mailRecipient(Order order, String mailId) {}

  /** Moves the goods from the order's address to the corrected one. False if they stay. */
  boolean followEmail(Order order, Email corrected);

  /** Called after each refund, full or partial, to take back what is due. */
  void takeBack(Order order);

  /** Tells the buyer which units have gone, after partial refunds that cover at least one. */
  default String partTakenBack(Order order, Texts texts) {
    return texts.format(
        "news.units_taken", List.of(order.unitsRefunded(), order.details().quantity()));
  }

  /** Called when the gateway has reported a change in the agreement that paid for the order. */
  default void followAgreement(Order order) {}

  /** False once the goods were withdrawn, so that there is nothing to send again. */
  boolean isLive(Order order);
}
