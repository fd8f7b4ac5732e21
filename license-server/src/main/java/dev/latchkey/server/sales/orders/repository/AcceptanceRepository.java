package dev.latchkey.server.sales.orders.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.storefront.LegalPageId;
import jakarta.inject.Singleton;
import java.util.List;

/** Writes which legal pages an order's buyer has accepted. */
@Singleton
public final class AcceptanceRepository {
  private final MongoCollection<Order> orders;

  AcceptanceRepository(OrderRepository orders) {
    this.orders = orders.collection();
  }

  /** Does nothing to a paid order, which keeps the terms that it was paid under. */
  public void replace(OrderNo no, List<LegalPageId> accepted) {
    orders.updateOne(
        Filters.and(Filters.eq("_id", no), Filters.exists("paidAt", false)),
        Updates.set("details.accepted", accepted.stream().map(LegalPageId::value).toList()));
  }
}
