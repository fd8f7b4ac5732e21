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
import org.bson.BsonWriter;
import org.bson.codecs.Codec;
import org.bson.codecs.DecoderContext;
import org.bson.codecs.EncoderContext;

/**
 * Reads an order's own fields as a sale with only its first payment. The driver's codec for records
 * works by reflection, which costs more than the query does.
 */
record FirstPaymentCodec(Sale.Sold product) implements Codec<Sale> {
  @Override
  public Class<Sale> getEncoderClass() {
    return Sale.class;
  }

  @Override
  public void encode(BsonWriter writer, Sale sale, EncoderContext context) {
    throw new UnsupportedOperationException("Reports only read");
  }

  @Override
  public Sale decode(BsonReader reader, DecoderContext context) {
    String email = "";
    String gateway = "";
    Instant paidAt = null;
    Money price = null;
    Sale.Source source = null;
    reader.readStartDocument();
    while (reader.readBsonType() != BsonType.END_OF_DOCUMENT) {
      switch (reader.readName()) {
        case "email" -> email = reader.readString();
        case "gateway" -> gateway = reader.readString();
        case "paidAt" -> paidAt = Instant.ofEpochMilli(reader.readDateTime());
        case "price" -> price = money(reader);
        case "details" -> source = source(reader);
        default -> reader.skipValue();
      }
    }
    reader.readEndDocument();
    Payment payment = Payment.of("", requireNonNull(price), requireNonNull(paidAt), false);
    return new Sale(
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
