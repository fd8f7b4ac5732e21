package dev.latchkey.server.sales.orders.renewals;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.ChargeRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.RenewalStatus;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** The agreements under which gateways charge by themselves. */
@Singleton
public final class AgreementService {
  // A to-do mark outside the record, and when it falls due.
  private static final String WORK = "work";
  private static final String END = "end";
  private static final String WORK_AT = "workAt";

  /** Also outside the record: when the gateway is next asked about it. */
  private static final String ASK_AT = "askAt";

  private final ChargeRepository charges;
  private final MongoCollection<AgreementState> agreements;
  private final GatewayRegistry gateways;
  private final Clock clock;

  AgreementService(
      Database database, GatewayRegistry gateways, Clock clock, ChargeRepository charges) {
    this.charges = charges;
    this.agreements = database.collection("agreements", AgreementState.class);
    this.gateways = gateways;
    this.clock = clock;
    agreements.createIndex(Indexes.ascending(WORK), new IndexOptions().sparse(true));
    agreements.createIndex(Indexes.ascending(ASK_AT), new IndexOptions().sparse(true));
  }

  /** One that nothing was reported of is renewing. */
  public AgreementState get(AgreementRef agreement) {
    return Database.byId(agreements, agreement.key())
        .orElseGet(() -> AgreementState.fresh(agreement));
  }

  /** The orders that were paid under it. */
  public List<Order> ordersUnder(AgreementRef agreement) {
    return charges.under(agreement).toList();
  }

  /** Returns once the gateway has agreed, and refuses otherwise. */
  public void setRenewing(AgreementRef agreement, boolean on) {
    if (isAtAppStore(agreement)) {
      throw Refusal.invalid("manage_at_store");
    }
    if (!gateways
        .find(agreement.gateway())
        .map(gateway -> gateway.setRenewing(agreement.agreementId(), on))
        .orElse(false)) {
      throw Refusal.because(ErrorCode.GATEWAY_SILENT, "agreement.unconfirmed");
    }
    reportNow(agreement, on ? RenewalStatus.ON : RenewalStatus.CANCELLED);
  }

  /**
   * Has it ended, however many tries that takes. False at the App Store, where only the buyer can.
   */
  public boolean end(AgreementRef agreement) {
    if (isAtAppStore(agreement)) {
      return false;
    }
    if (open(agreement).endingSince() == null) {
      Instant now = clock.instant();
      agreements.updateOne(
          Filters.and(is(agreement), Filters.exists("endingSince", false)),
          Updates.combine(
              Updates.set("endingSince", now), Updates.set(WORK, END), Updates.set(WORK_AT, now)));
    }
    return true;
  }

  /** The later report counts. Of two with one time, the second does, unless the first is an end. */
  public void report(
      AgreementRef agreement, RenewalStatus status, Instant asOf, @Nullable Instant graceUntil) {
    open(agreement);
    agreements.updateOne(
        Filters.and(
            is(agreement),
            Filters.or(
                Filters.lt("asOf", asOf),
                Filters.and(
                    Filters.eq("asOf", asOf), Filters.ne("reported", RenewalStatus.ENDED)))),
        Updates.combine(
            Updates.set("reported", status),
            Updates.set("asOf", asOf),
            graceUntil == null
                ? Updates.unset("graceUntil")
                : Updates.set("graceUntil", graceUntil)));
  }

  public void noteRenewal(AgreementRef agreement) {
    open(agreement);
    agreements.updateOne(is(agreement), Updates.set("renewedAt", thisSecond()));
  }

  /** Makes a first question due for each of the gateway's agreements that has never had one. */
  public void scheduleQuestions(GatewayId gateway, Instant now) {
    Set<AgreementRef> unasked = charges.agreementsAt(gateway);
    agreements.find(Filters.exists(ASK_AT)).forEach(state -> unasked.remove(state.agreement()));
    for (AgreementRef agreement : unasked) {
      open(agreement);
      askAgainAt(agreement, now);
    }
  }

  /** Takes one whose question is due, and puts that off until {@code retry}. */
  public Optional<AgreementState> claimQuestion(GatewayId gateway, Instant now, Instant retry) {
    return Optional.ofNullable(
        agreements.findOneAndUpdate(
            Filters.and(Filters.lte(ASK_AT, now), Filters.eq("agreement.gateway", gateway)),
            Updates.set(ASK_AT, retry)));
  }

  public void askAgainAt(AgreementRef agreement, Instant when) {
    agreements.updateOne(is(agreement), Updates.set(ASK_AT, when));
  }

  List<AgreementState> dueToEnd(Instant now) {
    return agreements.find(due(now)).limit(100).into(new ArrayList<>());
  }

  /** Of several servers, one gets this try. */
  boolean claim(AgreementRef agreement, Instant now, Instant nextTry) {
    return agreements
            .updateOne(Filters.and(is(agreement), due(now)), Updates.set(WORK_AT, nextTry))
            .getMatchedCount()
        == 1;
  }

  void markEnded(AgreementRef agreement) {
    reportNow(agreement, RenewalStatus.ENDED);
    agreements.updateOne(is(agreement), Updates.unset(WORK));
  }

  /** What the gateway has just told us counts, even if its clock is ahead of ours. */
  private void reportNow(AgreementRef agreement, RenewalStatus status) {
    report(agreement, status, Collections.max(List.of(thisSecond(), get(agreement).asOf())), null);
  }

  /** Gateways give whole seconds, and a report from later in this one must not look older. */
  private Instant thisSecond() {
    return clock.instant().truncatedTo(ChronoUnit.SECONDS);
  }

  private boolean isAtAppStore(AgreementRef agreement) {
    return gateways.find(agreement.gateway()).filter(at -> !at.managesAgreements()).isPresent();
  }

  private AgreementState open(AgreementRef agreement) {
    return Database.insertOrGet(agreements, agreement.key(), () -> AgreementState.fresh(agreement));
  }

  private static Bson due(Instant now) {
    return Filters.and(Filters.eq(WORK, END), Filters.lte(WORK_AT, now));
  }

  private static Bson is(AgreementRef agreement) {
    return Filters.eq("_id", agreement.key());
  }
}
