package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.subscriptions.model.PlanPurchase;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.TimelineSegment;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells a buyer what a plan would do to their subscription, by adding it to a copy. */
@Singleton
final class PlanPreviewService {
  private static final OrderNo UNPLACED = new OrderNo("unplaced");

  private final OrderAssignmentService assignments;
  private final AccountRepository accounts;
  private final ProductRepository catalog;
  private final AllowanceService allowances;
  private final ScheduleLoader schedules;
  private final UnitRepository units;
  private final Vendor vendor;
  private final Clock clock;

  PlanPreviewService(
      OrderAssignmentService assignments,
      AccountRepository accounts,
      ProductRepository catalog,
      AllowanceService allowances,
      ScheduleLoader schedules,
      UnitRepository units,
      Vendor vendor,
      Clock clock) {
    this.assignments = assignments;
    this.accounts = accounts;
    this.catalog = catalog;
    this.allowances = allowances;
    this.schedules = schedules;
    this.units = units;
    this.vendor = vendor;
    this.clock = clock;
  }

  List<String> of(Product product, @Nullable Beneficiary buyer, Texts texts) {
    if (buyer == null || (!buyer.proven() && buyer.seatOn() == null)) {
      return forAnyone(product, texts);
    }

    ZonedDateTime now = clock.instant().atZone(vendor.zone());
    Optional<Subscription> found =
        assignments.renewable(accounts.get(buyer.account()), product.app());
    // A seat knows the dates of its own license, and of no other.
    if (!buyer.proven()
        && found.filter(each -> each.license().value().equals(buyer.seatOn())).isEmpty()) {
      return forAnyone(product, texts);
    }

    return found
        .filter(stored -> !stored.timeline().isOverAt(now.toInstant()))
        .map(stored -> forSubscriber(stored.at(now.toInstant()), product, now, texts))
        .orElse(List.of());
  }

  /** The same for every address, since a typed one proves nothing. */
  private List<String> forAnyone(Product product, Texts texts) {
    int tier = ((Plan) product.goods()).tier();
    boolean mayUpgrade =
        catalog.all().stream()
            .anyMatch(
                other ->
                    other.app().equals(product.app())
                        && other.goods() instanceof Plan plan
                        && plan.tier() < tier);

    return List.of(texts.get(mayUpgrade ? "plan.preview.may_upgrade" : "plan.preview.may_queue"));
  }

  private List<String> forSubscriber(
      Subscription before, Product product, ZonedDateTime now, Texts texts) {
    // The currency counts only when this order's own time is converted, by a later upgrade.
    PlanPurchase bought =
        new PlanPurchase(UNPLACED, UNPLACED.value(), product, CurrencyCode.CNY, null);
    Subscription after = before.plus(bought, texts.lang(), now);
    List<TimelineSegment> own =
        after.timeline().stretches().stream()
            .filter(stretch -> stretch.runsOn().equals(bought))
            .toList();
    LocalDate from = vendor.dayOf(own.get(0).start());
    LocalDate through = vendor.dayOf(own.get(own.size() - 1).end());
    LocalDate oldEnd = vendor.dayOf(before.timeline().end());
    LocalDate newEnd = vendor.dayOf(after.timeline().end());
    String name = texts.of(product.name());
    boolean upgrade = before.timeline().isUpgrade(bought.plan());

    List<String> notes = new ArrayList<>();
    notes.add(
        texts.format(
            upgrade ? "plan.preview.upgrade" : "plan.preview.queued",
            List.of(name, from, through)));
    if (own.size() > 1) {
      notes.add(texts.get("plan.preview.converted", name));
    }
    notes.add(
        texts.format(
            newEnd.isBefore(oldEnd) ? "plan.preview.ends_sooner" : "plan.preview.ends",
            List.of(newEnd, oldEnd)));
    notes.addAll(creditsLost(before, after, texts));
    for (CreditPack credits : product.goods().credits()) {
      notes.add(
          texts.format(
              "plan.preview.credits", List.of(units.inWords(credits, texts), from, through)));
    }
    if (schedules.of(before).renewsItself()) {
      notes.add(texts.get("plan.preview.renewal_ends"));
    }

    return notes;
  }

  /**
   * Those of the running period if it is cut short, and those of queued periods that never come.
   */
  private List<String> creditsLost(Subscription before, Subscription after, Texts texts) {
    List<String> notes = new ArrayList<>();
    PlanPurchase running = before.timeline().current().runsOn();
    List<PlanPurchase> kept =
        after.timeline().stretches().stream().map(TimelineSegment::runsOn).toList();

    for (Plan.Allowance allowance : running.plan().allowances()) {
      long unspent = allowances.unspent(before, allowance.unit(), running.order());
      if (unspent > 0) {
        notes.add(
            texts.format(
                kept.contains(running) ? "plan.preview.credits_kept" : "plan.preview.credits_lapse",
                List.of(
                    units.inWords(new CreditPack(allowance.unit(), unspent, 0), texts),
                    texts.of(running.product().name()))));
      }
    }

    Map<Unit, Long> forgone = new LinkedHashMap<>();
    before.timeline().stretches().stream()
        .map(TimelineSegment::runsOn)
        .distinct()
        .filter(queued -> !queued.equals(running) && !kept.contains(queued))
        .flatMap(queued -> queued.plan().allowances().stream())
        .forEach(allowance -> forgone.merge(allowance.unit(), allowance.amount(), Long::sum));
    forgone.forEach(
        (unit, amount) ->
            notes.add(
                texts.get(
                    "plan.preview.credits_forgone",
                    units.inWords(new CreditPack(unit, amount, 0), texts))));

    return notes;
  }
}
