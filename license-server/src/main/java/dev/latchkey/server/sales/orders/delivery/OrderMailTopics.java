package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.Mail;
import dev.latchkey.server.services.mail.MailTopics;
import jakarta.inject.Singleton;

/** Mail about an order goes to the order's address. */
@Singleton
final class OrderMailTopics implements MailTopics {
  private final OrderRepository orders;

  OrderMailTopics(OrderRepository orders) {
    this.orders = orders;
  }

  @Override
  public boolean isOutdated(Mail mail) {
    return orders
        .find(new OrderNo(mail.topic()))
        .filter(order -> !order.email().equals(mail.to()))
        .isPresent();
  }
}
