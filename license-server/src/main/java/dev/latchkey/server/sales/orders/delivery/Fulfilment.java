package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.services.mail.MailContent;

/** Hands over one kind of goods. Any method may be called again, also at the same time. */
public interface Fulfilment {
  Goods.Kind kind();

  /** The product as this purchase gets it, which its order keeps. */
  default Product priced(Product product, PurchaseRequest purchase) {
    if (purchase.quote() != null) {
      throw Refusal.invalid("not_a_job");
    }
    return product;
  }

  /** Refuses, before any money moves, a purchase that could not be granted. */
  default void check(Product product, PurchaseRequest purchase) {}

  /** Grants what a paid order bought, or returns what it was granted before. */
  Grant grant(Order order);

  /** The mail that tells the buyer. */
  MailContent mailFor(Order order);

  /** Moves the goods from the order's address to the corrected one. */
  void followEmail(Order order, Email corrected);

  /** Called after each refund, full or partial, to take back what is due. */
  void takeBack(Order order);

  /** Called when the gateway has reported a change in the agreement that paid for the order. */
  default void followAgreement(Order order) {}

  /** False once the goods were withdrawn, so that there is nothing to send again. */
  boolean isLive(Order order);
}
