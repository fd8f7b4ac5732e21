package dev.latchkey.server.goods.subscriptions.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static final ZoneId ZONE = ZoneId.of("Asia/Shanghai");
  private static final CurrencyCode USDT = new CurrencyCode("USDT");

  private int orders;

  @Test
  void renewalsReturnToTheAnchorDayAfterAShortMonth() {
    ZonedDateTime now = day("2027-01-31");
    Timeline timeline = Timeline.begin(basic(), now).plus(basic(), now).plus(basic(), now);
    assertThat(timeline.stretches())
        .extracting(TimelineSegment::end)
        .containsExactly(at("2027-02-28"), at("2027-03-31"), at("2027-04-30"));
  }

  @Test
  void noStartDayDriftsOverFourYearsOfRenewals() {
    for (ZonedDateTime start = day("2028-01-01");
        start.getYear() == 2028;
        start = start.plusDays(1)) {
      Timeline timeline = Timeline.begin(basic(), start);
      for (int month = 2; month <= 48; month++) {
        timeline = timeline.plus(basic(), timeline.end().atZone(ZONE).minusDays(2));
        assertThat(timeline.end()).isEqualTo(start.plusMonths(month).toInstant());
      }
    }
  }

  @Test
  void aLateRenewalStartsWhenItIsPaid() {
    assertThat(Timeline.begin(basic(), day("2027-01-31")).plus(basic(), day("2027-03-05")).end())
        .isEqualTo(at("2027-04-05"));
  }

  @Test
  void anUpgradeConvertsCurrentAndQueuedTimeAtThePrices() {
    PlanPurchase premium = premium();
    Timeline timeline = twoBasics(basic()).plus(premium, day("2027-04-22"));
    // 9 + 31 days at a quarter of the price.
    assertThat(timeline.end()).isEqualTo(at("2027-06-01"));
    assertThat(timeline.stretches()).extracting(TimelineSegment::runsOn).containsOnly(premium);
  }

  @Test
  void aYearlyPriceCountsByTheMonth() {
    Timeline timeline =
        Timeline.begin(basic(), day("2027-04-01"))
            .plus(bought(2, 12, cny(24_000)), day("2027-04-11"));
    assertThat(timeline.end()).isEqualTo(at("2028-04-21"));
  }

  @Test
  void acrossCurrenciesListPricesAreComparedOrElseTheOldTimeWaits() {
    Timeline before = Timeline.begin(basic(), day("2027-04-01"));
    Timeline compared =
        before.plus(bought(2, 1, new Money(900, USDT), cny(4_000)), day("2027-04-11"));
    assertThat(compared.end()).isEqualTo(at("2027-05-16"));

    Timeline waiting = before.plus(bought(2, 1, new Money(900, USDT)), day("2027-04-11"));
    assertThat(waiting.endOfTier()).isEqualTo(at("2027-05-11"));
    assertThat(waiting.end()).isEqualTo(at("2027-05-31"));
  }

  @Test
  void aRenewalGoesBeforeAQueuedDowngrade() {
    ZonedDateTime now = day("2027-04-01");
    Timeline timeline = Timeline.begin(premium(), now).plus(basic(), now).plus(premium(), now);
    assertThat(timeline.stretches()).extracting(TimelineSegment::tier).containsExactly(2, 2, 1);
  }

  @Test
  void laterPeriodsMoveUpAfterARefund() {
    PlanPurchase first = basic();
    assertThat(twoBasics(first).minus(first.order(), day("2027-04-10")).end())
        .isEqualTo(at("2027-05-10"));
    assertThat(twoBasics(first).minus(first.order(), day("2027-05-10")).end())
        .isEqualTo(at("2027-06-01"));
  }

  @Test
  void refundingAConvertedOrderRemovesItsExtraTime() {
    PlanPurchase first = basic();
    Timeline timeline = Timeline.begin(first, day("2027-04-01")).plus(premium(), day("2027-04-11"));
    assertThat(timeline.minus(first.order(), day("2027-04-20")).end()).isEqualTo(at("2027-05-11"));
  }

  @Test
  void refundingAnUpgradeBringsTheOldTimeBack() {
    PlanPurchase first = basic();
    PlanPurchase upgrade = premium();
    Timeline timeline =
        Timeline.begin(first, day("2027-04-01"))
            .plus(upgrade, day("2027-04-11"))
            .minus(upgrade.order(), day("2027-04-15"));
    assertThat(timeline.current().runsOn()).isEqualTo(first);
    assertThat(timeline.end()).isEqualTo(at("2027-05-05"));
  }

  @Test
  void anyHistoryKeepsPaidTimeAndDropsRefundedTime() {
    IntStream.range(0, 200).forEach(this::walk);
  }

  private void walk(int seed) {
    Random random = new Random(seed);
    ZonedDateTime now = day("2027-01-01").plusDays(random.nextInt(365));
    List<PlanPurchase> paid = new ArrayList<>(List.of(basic()));
    Timeline timeline = Timeline.begin(paid.get(0), now);
    for (int step = 0; step < 25; step++) {
      now = now.plusHours(random.nextInt(400));
      Timeline before = timeline.at(now.toInstant());
      if (paid.isEmpty() || random.nextInt(3) > 0) {
        Money price =
            new Money(
                500 + random.nextInt(9_000), random.nextInt(8) == 0 ? USDT : CurrencyCode.CNY);
        PlanPurchase bought = bought(1 + random.nextInt(3), random.nextInt(6) == 0 ? 12 : 1, price);
        timeline = timeline.plus(bought, now);
        paid.add(bought);
        assertThat(timeline.current().tier())
            .as("seed %d", seed)
            .isGreaterThanOrEqualTo(bought.plan().tier());
        assertThat(timeline.hasUnused(bought.order(), now.toInstant())).isTrue();
      } else {
        timeline = timeline.minus(paid.remove(random.nextInt(paid.size())).order(), now);
      }
      for (PlanPurchase each : paid) {
        double had = ownDays(before, each, now.toInstant());
        // A whole period that moves may land on a longer or a shorter month.
        assertThat(had == 0 || Math.abs(ownDays(timeline, each, now.toInstant()) - had) <= 3.01)
            .as("seed %d", seed)
            .isTrue();
      }
      assertSound(timeline, paid, now.toInstant(), seed);
    }
  }

  private static void assertSound(
      Timeline timeline, List<PlanPurchase> paid, Instant now, int seed) {
    List<TimelineSegment> all = timeline.stretches();
    assertThat(all.get(0).start()).as("seed %d", seed).isBeforeOrEqualTo(now);
    for (int i = 1; i < all.size(); i++) {
      assertThat(all.get(i).start()).as("seed %d", seed).isEqualTo(all.get(i - 1).end());
      assertThat(all.get(i).tier()).as("seed %d", seed).isLessThanOrEqualTo(all.get(i - 1).tier());
    }
    all.stream()
        .filter(each -> each.end().isAfter(now))
        .forEach(
            each -> assertThat(paid).as("seed %d", seed).contains(each.paidBy(), each.runsOn()));
  }

  /** What is left of an order, in days of its own plan. */
  private static double ownDays(Timeline timeline, PlanPurchase order, Instant now) {
    return timeline.stretches().stream()
        .filter(each -> each.paidBy().equals(order) && each.end().isAfter(now))
        .map(each -> each.unusedAt(now))
        .mapToDouble(
            each ->
                Duration.between(each.start(), each.end()).toMillis()
                    / 86_400_000.0
                    * monthly(each.runsOn())
                    / monthly(order))
        .sum();
  }

  private static double monthly(PlanPurchase bought) {
    return (double) bought.product().prices().get(0).minorUnits() / bought.plan().months();
  }

  private Timeline twoBasics(PlanPurchase first) {
    return Timeline.begin(first, day("2027-04-01")).plus(basic(), day("2027-04-02"));
  }

  private PlanPurchase basic() {
    return bought(1, 1, cny(1_000));
  }

  private PlanPurchase premium() {
    return bought(2, 1, cny(4_000));
  }

  private PlanPurchase bought(int tier, int months, Money... prices) {
    String no = Integer.toString(++orders);
    LicenseTerms terms =
        new LicenseTerms(1, List.of(), Period.ofMonths(months), null, null, null, null, null, null);
    Product product =
        new Product(
            new ProductId("tier-" + tier),
            new AppId("app"),
            new Translations(Map.of("zh", "方案", "en", "Plan")),
            null,
            null,
            List.of(prices),
            new Plan(tier, terms, List.of()),
            true);
    return new PlanPurchase(new OrderNo(no), no, product, prices[0].currency(), null);
  }

  private static Money cny(long fen) {
    return new Money(fen, CurrencyCode.CNY);
  }

  private static ZonedDateTime day(String date) {
    return LocalDate.parse(date).atTime(7, 0).atZone(ZONE);
  }

  private static Instant at(String date) {
    return day(date).toInstant();
  }
}
