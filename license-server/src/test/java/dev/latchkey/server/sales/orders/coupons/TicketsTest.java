package dev.latchkey.server.sales.orders.coupons;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Servers that each have their own hints and stale readings, against one unique index. */
class TicketsTest {
  private static final CouponCode CODE = new CouponCode("SALE");

  @Test
  void noInterleavingExceedsTheCapOrLosesAUse() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      int cap = 1 + random.nextInt(12);
      Instant now = Instant.EPOCH;
      List<CouponUse> orders = new ArrayList<>();
      for (int older = random.nextInt(cap + 1); older > 0; older--) {
        orders.add(order(null, now, random));
      }
      List<TicketDispenser> servers = new ArrayList<>();
      List<Integer> inFlight = new ArrayList<>();
      for (int step = 0; step < 150; step++) {
        if (servers.size() < 3 && (servers.isEmpty() || random.nextInt(10) == 0)) {
          servers.add(new TicketDispenser(cap, orders.size()));
        }
        TicketDispenser server = servers.get(random.nextInt(servers.size()));
        now = now.plusSeconds(random.nextInt(2));
        if (inFlight.isEmpty() || random.nextBoolean()) {
          draw(server, Tickets.under(cap, orders, CouponUse.Mark::ticket, now).free(), random)
              .ifPresent(inFlight::add);
        } else {
          String ticket =
              Tickets.named(CODE.value(), inFlight.remove(random.nextInt(inFlight.size())));
          boolean crashes = random.nextInt(5) == 0;
          if (!crashes
              && orders.stream().noneMatch(use -> ticket.equals(use.couponMark().ticket()))) {
            orders.add(order(ticket, now, random));
          }
        }
        Instant at = now;
        long live = orders.stream().filter(use -> use.isPaid() || use.isReservedAt(at)).count();
        assertThat(live + Tickets.under(cap, orders, CouponUse.Mark::ticket, now).free().size())
            .as("seed %d", seed)
            .isEqualTo(cap);
      }
    }
  }

  @Test
  void oneLookServesManyOrdersAndLeavesRoomForLatePayments() {
    int cap = 500;
    Random random = new Random(1);
    Instant later = Instant.EPOCH.plusSeconds(60);
    List<CouponUse> orders = new ArrayList<>();
    for (int number = 1; number <= cap; number++) {
      orders.add(order(Tickets.named(CODE.value(), number), Instant.EPOCH, random));
    }
    TicketDispenser server = new TicketDispenser(cap, orders.size());
    Tickets look = Tickets.under(cap, orders, CouponUse.Mark::ticket, later);

    server.restock(look, 1);

    List<Integer> drawn = new ArrayList<>();
    while (!server.hasRunOut()) {
      drawn.add(server.next().orElseThrow());
    }
    assertThat(drawn)
        .hasSizeGreaterThan(200)
        .isEqualTo(look.free().subList(1, look.free().size() - TicketDispenser.NEVER_STOCKED));
  }

  private static OptionalInt draw(TicketDispenser server, List<Integer> free, Random random) {
    OptionalInt next = server.next();
    if (next.isPresent() || free.isEmpty()) {
      return next;
    }
    return OptionalInt.of(free.get(random.nextInt(free.size())));
  }

  private static CouponUse order(@Nullable String ticket, Instant now, Random random) {
    return new CouponUse(
        new OrderNo("1"),
        new CouponUse.Mark(CODE, "buyer", false, null, null, ticket, null),
        null,
        now.plusSeconds(1 + random.nextInt(20)),
        random.nextInt(4) == 0 ? now : null,
        null);
  }
}
