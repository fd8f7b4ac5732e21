package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.harness.RenewingGateway;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.RenewalStatus;
import dev.latchkey.testing.Reply;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Plans at a gateway that charges by itself. */
abstract class AgreementTest extends PlanTest {
  static final Money PRICE = new Money(500, RenewingGateway.CURRENCY);

  @Inject RenewingGateway scripted;
  String agreement;
  Instant start;

  @BeforeEach
  void agree() {
    agreement = "agreement-" + UUID.randomUUID();
    start = world.clock.instant().truncatedTo(ChronoUnit.SECONDS);
  }

  @AfterEach
  void repairTheGateway() {
    scripted.answering = true;
    scripted.store = false;
  }

  @Override
  Map<String, String> prices(String yuan) {
    return Map.of("CNY", yuan, "NZD", PRICE.decimal());
  }

  Reply tell(GatewayEvent event) {
    return http.get(scripted.pathOf(new NoticeReading.Other(event)));
  }

  void report(RenewalStatus status, Instant asOf, @Nullable Instant graceUntil) {
    tell(new GatewayEvent.RenewalChanged(agreement, status, asOf, graceUntil)).expect(200);
  }

  Instant day(int number) {
    return start.plus(Duration.ofDays(number));
  }

  LocalDate date(int number) {
    return LocalDate.ofInstant(day(number), ZoneId.of("Asia/Shanghai"));
  }

  Reply change(String how) {
    return admin.post(
        "/api/v1/accounts/%s/subscriptions/%s/%s"
            .formatted(accountOf(email), subscriptions(email).text("0/id"), how),
        "{}");
  }
}
