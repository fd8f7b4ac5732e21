package dev.latchkey.server.goods.licenses.changes;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.delivery.Fulfilment;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.services.mail.MailContent;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Applies paid changes to licenses. */
@Singleton
final class ChangeFulfilment implements Fulfilment {
  @Override
  public Goods.Kind kind() {
    return Goods.Kind.CHANGE;
  }

  @Override
  public Resolved resolve(Product product, Selection selection, @Nullable ClientAddress from) {
    throw new Refusal(ErrorCode.PRODUCT_NOT_ON_SALE);
  }

  @Override
  public Grant grant(Order order) {
    throw new UnsupportedOperationException();
  }

  @Override
  public MailContent mailFor(Order order) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void followEmail(Order order, Email corrected) {}

  @Override
  public void takeBack(Order order) {}

  @Override
  public boolean isLive(Order order) {
    return false;
  }
}
