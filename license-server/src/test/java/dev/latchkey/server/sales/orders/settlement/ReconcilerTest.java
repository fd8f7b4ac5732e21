package dev.latchkey.server.sales.orders.settlement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.PaymentRepository;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ReconcilerTest extends ServerTest {
  @Inject OrderRepository orders;
  @Inject PaymentRepository payments;

  @Test
  void aLostNoticeIsMadeUpForLongAfterExpiry() {
    Placed order = order();
    world.clock.advance(Duration.ofHours(40));
    awaitChecks(order, 1);
    gateway.pay(order.no());

    world.clock.advance(Duration.ofHours(4));

    assertThat(awaitMail(email, 1).get(0).text()).contains(order.no());
    assertThat(http.get(gateway.noticeUrl(order.no())).body()).isEqualTo("success");
    assertThat(history(order).json().at("/order/payments")).hasSize(1);
  }

  @Test
  void aWaitingPageMovesTheNextCheckUp() {
    Placed order = order();
    world.clock.advance(Duration.ofMinutes(20));
    awaitChecks(order, 1);
    assertThat(stored(order).workAt()).isAfter(world.clock.instant().plus(Duration.ofMinutes(9)));
    gateway.pay(order.no());
    // The least time between two checks for an open page.
    world.clock.advance(Duration.ofSeconds(3));

    eventually().until(() -> read(order).text("status").equals("paid"));
  }

  @Test
  void aPageThatAsksOftenDoesNotFloodTheGateway() {
    Placed order = order();
    Instant start = world.clock.instant();
    IntStream.range(0, 30).forEach(i -> read(order));
    awaitChecks(order, 1);
    // The bound follows the time taken, so a slow machine cannot fail it.
    assertThat(gateway.queries(order.no()))
        .isLessThanOrEqualTo(
            2 + (int) Duration.between(start, world.clock.instant()).toSeconds() / 3);
  }

  @Test
  void gapsGrowFromSecondsToHours() {
    assertThat(
            Stream.of(0, 60, 3_600, 86_400)
                .map(age -> WorkSchedule.gapAt(Duration.ofSeconds(age)).toSeconds()))
        .containsExactly(10L, 30L, 1_800L, 14_400L);
  }

  @Test
  void checksEndOnlyOnAClearAnswer() {
    Placed paid = order();
    Placed abandoned = order();
    gateway.answerQueries(SandboxGateway.Mode.WITH_HTML);
    gateway.pay(paid.no());
    world.clock.advance(Duration.ofDays(5));
    awaitChecks(paid, 1);
    awaitChecks(abandoned, 1);
    assertThat(history(paid).text("order/status")).isEqualTo("expired");

    gateway.answerQueries(SandboxGateway.Mode.NORMALLY);
    world.clock.advance(Duration.ofHours(4));

    awaitMail(email, 1);
    eventually().until(() -> stored(abandoned).work() == null);
    assertThat(history(abandoned).text("order/status")).isEqualTo("expired");
  }

  @Test
  void aDeliveryThatACrashCutShortIsResumed() {
    Placed order = order();
    Instant now = world.clock.instant();
    // All that a server has stored if it dies right after "paid".
    payments.markPaid(
        new OrderNo(order.no()),
        stored(order).lastAttempt(),
        Payment.of("1", stored(order).price(), now, false),
        now.plus(WorkSchedule.DELIVERY_LEASE));

    world.clock.advance(WorkSchedule.DELIVERY_LEASE);

    assertThat(awaitMail(email, 1).get(0).text()).contains(read(order).text("licenseKey"));
  }

  @Test
  void aNoticeThatComesSecondIsAnsweredOnlyAfterTheDelivery() {
    Placed order = order();
    Instant now = world.clock.instant();
    // A query has found the payment, and has not got any further.
    payments.markPaid(
        new OrderNo(order.no()),
        stored(order).lastAttempt(),
        Payment.of(stored(order).lastAttempt(), "T" + order.no(), null, now),
        now.plus(Duration.ofHours(1)));

    http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", "T" + order.no()))).expect(200);

    assertThat(admin.get("/api/v1/admin/customer?email=" + email).json().path("licenses"))
        .hasSize(1);
    assertThat(history(order).json().at("/order/payments")).hasSize(1);
  }

  /** Until the gateway was asked and the order put back, past any lease. */
  private void awaitChecks(Placed order, int count) {
    eventually()
        .until(
            () ->
                gateway.queries(order.no()) >= count
                    && !stored(order).workAt().equals(stored(order).checkedAt().plusSeconds(20)));
  }

  private Order stored(Placed order) {
    return orders.get(new OrderNo(order.no()));
  }
}
