package dev.latchkey.server.sales.orders.renewals;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.repository.ChargeRepository;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.payments.GatewayCallQueue;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.RenewalStatus;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Asks gateways to end agreements, until they have. */
@Singleton
final class AgreementEndWorker {
  private static final Duration TELL_STAFF_AFTER = Duration.ofHours(1);

  private final AgreementService agreements;
  private final ChargeRepository charges;
  private final GatewayRegistry gateways;
  private final GatewayCallQueue gatewayCalls;
  private final NoticeRepository log;
  private final Clock clock;

  AgreementEndWorker(
      AgreementService agreements,
      ChargeRepository charges,
      GatewayRegistry gateways,
      GatewayCallQueue gatewayCalls,
      NoticeRepository log,
      Clock clock) {
    this.agreements = agreements;
    this.charges = charges;
    this.gateways = gateways;
    this.gatewayCalls = gatewayCalls;
    this.log = log;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("agreement-end", 1).start(this::askForDue);
  }

  private boolean askForDue() {
    Instant now = clock.instant();
    for (AgreementState state : agreements.dueToEnd(now)) {
      AgreementRef agreement = state.agreement();
      Duration age = Duration.between(requireNonNull(state.endingSince()), now);
      if (agreements.claim(agreement, now, now.plus(WorkSchedule.gapAt(age)))) {
        var unused =
            gatewayCalls.run(agreement.gateway(), agreement.key(), false, () -> end(state, age));
      }
    }
    return false;
  }

  private boolean end(AgreementState state, Duration age) {
    AgreementRef agreement = state.agreement();
    boolean ended =
        state.reported() == RenewalStatus.ENDED
            || gateways
                .find(agreement.gateway())
                .map(gateway -> gateway.endAgreement(agreement.agreementId()))
                .orElse(false);
    if (ended) {
      agreements.markEnded(agreement);
    } else if (age.compareTo(TELL_STAFF_AFTER) >= 0) {
      OrderNo order = charges.latestUnder(agreement).map(Order::no).orElse(null);
      log.recordGenuine(
          agreement.gateway(),
          new NoticeOutcome(Verdict.STILL_CHARGING, order, agreement.agreementId()),
          null,
          agreement.agreementId());
    }
    return ended;
  }
}
