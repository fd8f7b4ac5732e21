package dev.latchkey.server.orders;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.payments.Gateways;
import dev.latchkey.server.payments.Renewing;
import dev.latchkey.server.work.Workers;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Asks gateways to end agreements, until they have. */
@Singleton
final class AgreementEndings {
  private static final Duration TELL_STAFF_AFTER = Duration.ofHours(1);

  private final Agreements agreements;
  private final Charges charges;
  private final Gateways gateways;
  private final Lanes lanes;
  private final NoticeLog log;
  private final Clock clock;

  AgreementEndings(
      Agreements agreements,
      Charges charges,
      Gateways gateways,
      Lanes lanes,
      NoticeLog log,
      Clock clock) {
    this.agreements = agreements;
    this.charges = charges;
    this.gateways = gateways;
    this.lanes = lanes;
    this.log = log;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.create("agreement-end", 1).start(this::askForDue);
  }

  private boolean askForDue() {
    Instant now = clock.instant();
    for (AgreementState state : agreements.dueToEnd(now)) {
      AgreementRef agreement = state.agreement();
      Duration age = Duration.between(requireNonNull(state.endingSince()), now);
      if (agreements.claim(agreement, now, now.plus(WorkSchedule.gapAt(age)))) {
        var unused = lanes.run(agreement.gateway(), agreement.key(), false, () -> end(state, age));
      }
    }
    return false;
  }

  private boolean end(AgreementState state, Duration age) {
    AgreementRef agreement = state.agreement();
    boolean ended =
        state.reported() == Renewing.ENDED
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
          new Finding(Verdict.STILL_CHARGING, order, agreement.agreementId()),
          null,
          agreement.agreementId());
    }
    return ended;
  }
}
