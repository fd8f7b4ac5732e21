package dev.latchkey.server.services.webhooks;

import dev.latchkey.server.platform.http.Amount;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event's {@code data}. Vendors' programs are written against these, so members are only ever
 * added. None holds an activation code, a device's id or anything from a document.
 */
public sealed interface Payload {
  /** {@code refunded} is how much of the price has gone back in all. */
  record OfOrder(
      String orderNo,
      String app,
      String productId,
      String email,
      @Nullable String accountId,
      String gateway,
      Amount price,
      Amount refunded,
      boolean refundedInFull,
      int quantity,
      boolean separateCodes,
      int unitsRefunded,
      List<Line> lines,
      @Nullable String coupon,
      @Nullable String ref,
      @Nullable String changedLicenseId,
      @Nullable String giftTo)
      implements Payload {
    /** The list price or a reduction, which is negative. The lines add up to the price. */
    public record Line(String kind, Amount amount) {}
  }

  /** {@code seat} is the one that was taken or freed. */
  record OfLicense(
      String licenseId,
      String app,
      String productId,
      String email,
      @Nullable String orderNo,
      String state,
      int seats,
      int seatsUsed,
      @Nullable LocalDate validThrough,
      @Nullable LocalDate updatesThrough,
      List<String> features,
      @Nullable Seat seat)
      implements Payload {
    /** The label is the device's name, or the start of its id. */
    public record Seat(String id, String label) {}
  }

  /** {@code orderNo} is the order that started or renewed it. */
  record OfSubscription(
      String subscriptionId,
      String accountId,
      String app,
      String productId,
      String licenseId,
      String state,
      LocalDate through,
      @Nullable String orderNo)
      implements Payload {}

  /** A line of the ledger. */
  record OfCredits(
      String accountId,
      String unit,
      long number,
      String kind,
      long amount,
      long balance,
      @Nullable String source)
      implements Payload {}

  /** One run of a job. */
  record OfJob(String jobId, String orderNo, String productId, int run, @Nullable String failure)
      implements Payload {}

  /** An order's 发票; {@code flagged} after a refund that staff have yet to allow for. */
  record OfInvoice(String orderNo, int version, String state, boolean flagged, Amount amount)
      implements Payload {}

  /** The owner asked for a test. */
  record OfTest(String endpointId) implements Payload {}
}
