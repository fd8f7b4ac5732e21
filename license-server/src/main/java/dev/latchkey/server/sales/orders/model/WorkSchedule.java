package dev.latchkey.server.sales.orders.model;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** When an order's {@link Order.Work} falls due. */
public final class WorkSchedule {
  /** How long a delivery may take before a worker assumes that its server died. */
  public static final Duration DELIVERY_LEASE = Duration.ofSeconds(5);

  /** How soon after the start of a payment the gateway is first asked about it. */
  public static final Duration FIRST_GAP = Duration.ofSeconds(10);

  private static final Duration LONGEST_GAP = Duration.ofHours(4);

  private WorkSchedule() {}

  /** Half the attempt's age, so that the gaps grow however often a page hurried a check along. */
  public static Duration gapAt(Duration age) {
    return Collections.min(
        List.of(Collections.max(List.of(age.dividedBy(2), FIRST_GAP)), LONGEST_GAP));
  }
}
