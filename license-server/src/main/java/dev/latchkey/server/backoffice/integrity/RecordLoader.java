package dev.latchkey.server.backoffice.integrity;

import com.mongodb.client.MongoDatabase;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the records that a batch refers to, one query for each kind. */
final class RecordLoader {
  private final MongoDatabase database;

  RecordLoader(MongoDatabase database) {
    this.database = database;
  }

  <T> Map<String, T> byId(IntegrityRule<T> kind, Stream<String> ids) {
    return byId(kind.collection(), kind.type(), kind.idOf(), ids);
  }

  <T> Map<String, T> byId(
      String collection, Class<T> type, Function<T, String> idOf, Stream<String> ids) {
    return where(collection, type, "_id", ids).stream()
        .collect(Collectors.toMap(idOf, Function.identity()));
  }

  <T> List<T> where(String collection, Class<T> type, String field, Stream<String> values) {
    return BulkOperations.find(
        database.getCollection(collection, type), field, values.distinct().toList());
  }

  /** Those of these orders that exist and are paid. */
  Map<OrderNo, Order> paid(Stream<OrderNo> numbers) {
    return where("orders", Order.class, "_id", numbers.map(OrderNo::value)).stream()
        .filter(order -> order.paidAt() != null)
        .collect(Collectors.toMap(Order::no, Function.identity()));
  }
}
