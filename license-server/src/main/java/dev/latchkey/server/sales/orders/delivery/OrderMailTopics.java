package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.MailTopics;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Mail about an order goes to the order's address. */
@Singleton
final class OrderMailTopics implements MailTopics {
  private final OrderRepository orders;

  OrderMailTopics(OrderRepository orders) {
    this.orders = orders;
  }

  @Override
  public Optional<Email> addressOf(String topic) {
    return orders.find(new OrderNo(topic)).map(Order::email);
  }
}
