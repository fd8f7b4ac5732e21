package dev.latchkey.server.backoffice.reports;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.payments.GatewayId;
import java.time.Instant;
import java.util.List;
import org.bson.BsonReader;
import org.bson.BsonType;
import org.bson.RawBsonDocument;

/**
 * Reads an order that was paid once and had no coupon from its own fields. The driver's codec for
 * records works by reflection, which costs more than the query does.
 */
final class PlainSales {
  /** In the order of their index. */
  static final List<String> FIELDS =
      List.of("paidAt", "price", "gateway", "email", "details", "_id");

  private PlainSales() {}

  static Sale read(RawBsonDocument row, Sale.Sold product) {
    String no = "";
    String email = "";
    String gateway = "";
    Instant paidAt = null;
    Money price = null;
    Sale.Source source = null;
    try (BsonReader reader = row.asBsonReader()) {
      reader.readStartDocument();
      while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
        switch (reader.readName()) {
          case "_id" -> no = reader.readString();
          case "email" -> email = reader.readString();
          case "gateway" -> gateway = reader.readString();
          case "paidAt" -> paidAt = Instant.ofEpochMilli(reader.readDateTime());
          case "price" -> price = money(reader);
          case "details" -> source = source(reader);
          default -> reader.skipValue();
        }
      }
    }
    Payment payment = Payment.of("", requireNonNull(price), requireNonNull(paidAt), false);
    return new Sale(
        no,
        new Email(email),
        product,
        new GatewayId(gateway),
        List.of(payment),
        List.of(),
        source,
        null);
  }

  private static Money money(BsonReader reader) {
    long minorUnits = 0;
    String currency = "";
    reader.readStartDocument();
    while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
      switch (reader.readName()) {
        case "minorUnits" ->
            minorUnits =
                reader.getCurrentBsonType() == BsonType.INT32
                    ? reader.readInt32()
                    : reader.readInt64();
        case "currency" -> currency = reader.readString();
        default -> reader.skipValue();
      }
    }
    reader.readEndDocument();
    return new Money(minorUnits, new CurrencyCode(currency));
  }

  private static Sale.Source source(BsonReader reader) {
    String ref = null;
    String coupon = null;
    reader.readStartDocument();
    while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
      switch (reader.readName()) {
        case "ref" -> ref = reader.readString();
        case "coupon" -> coupon = reader.readString();
        default -> reader.skipValue();
      }
    }
    reader.readEndDocument();
    return new Sale.Source(ref, coupon);
  }
}
