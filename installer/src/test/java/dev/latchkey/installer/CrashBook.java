package dev.latchkey.installer;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** What the servers have acknowledged, as their callers noted it. */
final class CrashBook {
  static final BigDecimal PRICE = new BigDecimal("100.00");
  static final int SEATS = 2;
  static final int PACK = 100;

  static final int COUPON_USES = 3;
  static final int BATCH_SIZE = 20;
  static final String RESELLERS = "resellers.example.com";

  /** Of each order for separate codes or for a change. */
  static final int UNITS = 3;

  /** So large that spends never reach a pack, and a refund finds all of its credits. */
  static final int OPENING_BALANCE = 1_000_000;

  final List<String> accounts = new CopyOnWriteArrayList<>();
  final Queue<Sale> sales = new ConcurrentLinkedQueue<>();
  final Queue<Activation> activations = new ConcurrentLinkedQueue<>();
  final Queue<Spend> spends = new ConcurrentLinkedQueue<>();
  final Queue<String> claimedJobs = new ConcurrentLinkedQueue<>();
  final Queue<Batch> batches = new ConcurrentLinkedQueue<>();
  final Queue<Redemption> redemptions = new ConcurrentLinkedQueue<>();

  /** The coupon of each purchase that asked for one, whether it got it or not. */
  final Queue<String> couponsAskedFor = new ConcurrentLinkedQueue<>();

  final Map<Sale, Refund> refunds = new ConcurrentHashMap<>();

  /** The products. */
  enum Goods {
    LICENSE,
    PACK,
    PLAN,
    JOB,
    /** Bought as separate codes. */
    TEAM,
    /** A license that gets a renewal and more seats. */
    YEARLY,
    RENEWAL,
    SEAT;

    int quantity() {
      return this == TEAM || this == RENEWAL || this == SEAT ? UNITS : 1;
    }

    String productId() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * An order whose notice was answered with "success". The gateway knows it by {@code reference}.
   * It is {@code boughtFor} an account if it is a pack, and for a license's order if it is a
   * change. Its coupon is empty if it has none.
   */
  record Sale(
      String order, String reference, String token, Goods goods, String boughtFor, String coupon) {
    /** Every coupon takes off a tenth. */
    BigDecimal unitPrice() {
      return coupon.isEmpty() ? PRICE : new BigDecimal("90.00");
    }

    BigDecimal total() {
      return unitPrice().multiply(BigDecimal.valueOf(goods.quantity()));
    }
  }

  /** Some of its codes were {@code used}, and then the rest were revoked. */
  record Batch(String id, List<String> codes, int used) {}

  /** Of a voucher for a pack. */
  record Redemption(String account, String order) {}

  record Activation(String order, String device) {}

  record Spend(String account, String key, int amount) {}

  /** Unless {@code acknowledged}, the server said that its outcome is unknown. */
  record Refund(String key, BigDecimal amount, boolean acknowledged) {}

  @Override
  public String toString() {
    return "%d payments, %d activations, %d spends, %d refunds, %d job claims, %d coupon uses, %d batches, %d redemptions"
        .formatted(
            sales.size(),
            activations.size(),
            spends.size(),
            refunds.values().stream().filter(Refund::acknowledged).count(),
            claimedJobs.size(),
            sales.stream().filter(sale -> !sale.coupon().isEmpty()).count(),
            batches.size(),
            redemptions.size());
  }
}
