package dev.latchkey.server.backoffice.integrity;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import dev.latchkey.server.sales.invoices.Invoice;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.bson.conversions.Bson;

/** A 发票 has its paid order and its files, and a refund has put it before staff. */
final class InvoiceChecks {
  private final MongoDatabase database;
  private final RecordLoader records;

  InvoiceChecks(MongoDatabase database, RecordLoader records) {
    this.database = database;
    this.records = records;
  }

  IntegrityRule<Invoice> rule() {
    return new IntegrityRule<>(
        "invoices", Invoice.class, invoice -> invoice.no().value(), this::examine);
  }

  private void examine(List<Invoice> batch, BiConsumer<Invoice, Violation> found) {
    Map<OrderNo, Order> paid = records.paid(batch.stream().map(Invoice::no));
    Set<String> queued =
        idsIn("invoices", Filters.and(Filters.in("_id", paid.keySet()), Filters.exists("queue")));
    Set<String> files =
        idsIn(
            "files",
            Filters.in(
                "_id",
                batch.stream()
                    .flatMap(each -> each.files().stream())
                    .map(Invoice.Attachment::id)
                    .toList()));
    for (Invoice invoice : batch) {
      String no = invoice.no().value();
      Order order = paid.get(invoice.no());
      if (order == null) {
        found.accept(invoice, Violation.of(Violation.Kind.INVOICE_NOT_PAID, no));
      } else if (invoice.isFlagged(order)
          && !OrderChecks.isUnderWay(order)
          && !queued.contains(no)) {
        found.accept(invoice, Violation.of(Violation.Kind.INVOICE_NOT_FLAGGED, no));
      }
      if (!invoice.files().stream().map(Invoice.Attachment::id).allMatch(files::contains)) {
        found.accept(invoice, Violation.of(Violation.Kind.INVOICE_FILE_LOST, no));
      }
    }
  }

  private Set<String> idsIn(String collection, Bson filter) {
    return database
        .getCollection(collection)
        .find(filter)
        .projection(Projections.include("_id"))
        .map(document -> document.getString("_id"))
        .into(new HashSet<>());
  }
}
