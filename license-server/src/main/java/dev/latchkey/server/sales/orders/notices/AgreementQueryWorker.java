package dev.latchkey.server.sales.orders.notices;

import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.renewals.AgreementService;
import dev.latchkey.server.sales.orders.renewals.AgreementState;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.RenewalStatus;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Asks gateways about their agreements, because the notice of a renewal or an end may never come.
 * An answer takes the same path as the notice, so a charge that both report makes one order.
 */
@Singleton
final class AgreementQueryWorker {
  private static final Duration SCAN_GAP = Duration.ofHours(6);
  private static final Duration LOOK_GAP = Duration.ofMinutes(1);
  private static final Duration SHORTEST_GAP = Duration.ofHours(1);
  private static final Duration LONGEST_GAP = Duration.ofDays(1);
  private static final Instant NEVER = Instant.parse("9999-01-01T00:00:00Z");

  private final AgreementService agreements;
  private final GatewayRegistry gateways;
  private final GatewayEventHandler events;
  private final NoticeRepository log;
  private final Clock clock;
  private Instant lastScan = Instant.EPOCH;
  private Instant lastLook = Instant.EPOCH;

  AgreementQueryWorker(
      AgreementService agreements,
      GatewayRegistry gateways,
      GatewayEventHandler events,
      NoticeRepository log,
      Clock clock) {
    this.agreements = agreements;
    this.gateways = gateways;
    this.events = events;
    this.log = log;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("agreement-check", 1).start(this::askNext);
  }

  private boolean askNext() {
    Instant now = clock.instant();
    List<Gateway> answering =
        gateways.configured().stream().filter(Gateway::answersAboutAgreements).toList();
    if (answering.isEmpty() || isWithin(LOOK_GAP, lastLook, now)) {
      return false;
    }
    // From the orders, so that neither a crash nor an older release can have left one out.
    if (!isWithin(SCAN_GAP, lastScan, now)) {
      answering.forEach(gateway -> agreements.scheduleQuestions(gateway.id(), now));
      lastScan = now;
    }
    for (Gateway gateway : answering) {
      Optional<AgreementState> due =
          agreements.claimQuestion(gateway.id(), now, now.plus(SHORTEST_GAP));
      if (due.isPresent()) {
        ask(gateway, due.get());
        return true;
      }
    }
    lastLook = now;
    return false;
  }

  /** Without an answer, or after a crash, the claim runs out and it comes up again. */
  private void ask(Gateway gateway, AgreementState before) {
    AgreementRef agreement = before.agreement();
    List<GatewayEvent> answer =
        gateway.queryAgreement(agreement.agreementId(), periodEnds(agreement)).orElse(null);
    if (answer == null) {
      return;
    }
    boolean ended = false;
    for (GatewayEvent event : answer) {
      NoticeOutcome outcome = events.handle(gateway.id(), event);
      boolean news = !(event instanceof GatewayEvent.Irrelevant);
      if (event instanceof GatewayEvent.RenewalChanged changed) {
        news = changed.status() != before.status();
        ended = changed.status() == RenewalStatus.ENDED;
      }
      if (news) {
        log.recordGenuine(gateway.id(), outcome, null, outcome.fact());
      }
    }
    agreements.askAgainAt(agreement, ended ? NEVER : nextQuestion(agreement));
  }

  /** Daily, and more often once a renewal is due. */
  private Instant nextQuestion(AgreementRef agreement) {
    Instant now = clock.instant();
    Instant paidUntil = periodEnds(agreement).stream().max(Instant::compareTo).orElse(now);
    Duration gap =
        paidUntil.isAfter(now)
            ? Duration.between(now, paidUntil)
            : Duration.between(paidUntil, now).dividedBy(2);
    return now.plus(
        Collections.min(List.of(Collections.max(List.of(gap, SHORTEST_GAP)), LONGEST_GAP)));
  }

  private Set<Instant> periodEnds(AgreementRef agreement) {
    return agreements.ordersUnder(agreement).stream()
        .flatMap(order -> order.payments().stream())
        .map(Payment::agreement)
        .filter(Objects::nonNull)
        .filter(paid -> paid.id().equals(agreement.agreementId()))
        .map(Agreement::periodEnd)
        .collect(Collectors.toSet());
  }

  private static boolean isWithin(Duration gap, Instant last, Instant now) {
    return Duration.between(last, now).abs().compareTo(gap) < 0;
  }
}
