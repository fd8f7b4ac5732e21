package dev.latchkey.server.sales.invoices;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * An order's 发票, from the request on.
 *
 * @param no the order's number
 * @param version counts changes; a write is conditional on it
 * @param title whom it is made out to
 * @param state where it stands
 * @param amount what it covers. A refund makes this differ from {@link #amountOf}, which flags it
 * @param requestedAt when it was asked for
 * @param decidedAt when staff last issued, declined or reversed it
 * @param reason why it was declined
 * @param files each that staff attached; the last is the buyer's
 */
public record Invoice(
    @BsonId OrderNo no,
    int version,
    InvoiceTitle title,
    State state,
    Money amount,
    Instant requestedAt,
    @Nullable Instant decidedAt,
    @Nullable String reason,
    List<Attachment> files) {
  private static final CurrencyCode CNY = new CurrencyCode("CNY");

  /** Where an invoice stands. */
  public enum State {
    REQUESTED,
    ISSUED,
    /** The buyer may ask again. */
    DECLINED,
    /** 红冲 in full, after a refund in full. */
    REVERSED
  }

  /** A file in the {@code InvoiceFileRepository}; {@code number} is the 发票号码, if staff gave it. */
  public record Attachment(
      String id, InvoiceFileType type, String sha256, @Nullable String number, Instant at) {}

  /** The yuan that the vendor holds for an order. Apple is the seller of what its store sold. */
  public static Money amountOf(Order order) {
    boolean holds =
        order.paidAt() != null
            && order.refundedAt() == null
            && !order.isWithdrawn()
            && !order.soldByAppStore()
            && order.price().currency().equals(CNY);
    return new Money(
        holds ? order.price().minorUnits() - order.balance().refundedOfPrice() : 0, CNY);
  }

  /** Whether money has gone back that staff have yet to allow for. */
  public boolean isFlagged(Order order) {
    return (state == State.REQUESTED || state == State.ISSUED) && !amount.equals(amountOf(order));
  }

  public Optional<Attachment> currentFile() {
    return state == State.ISSUED ? Optional.of(files.get(files.size() - 1)) : Optional.empty();
  }

  Invoice decided(State outcome, Money covered, @Nullable String why, Instant now) {
    return new Invoice(no, version, title, outcome, covered, requestedAt, now, why, files);
  }

  Invoice with(Attachment file) {
    List<Attachment> all = Stream.concat(files.stream(), Stream.of(file)).toList();
    return new Invoice(no, version, title, state, amount, requestedAt, decidedAt, reason, all);
  }
}
