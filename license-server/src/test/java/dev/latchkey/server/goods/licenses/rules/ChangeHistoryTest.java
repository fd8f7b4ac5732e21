package dev.latchkey.server.goods.licenses.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Paid changes and their refunds, with no store. */
class ChangeHistoryTest {
  private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
  private static final LocalDate TODAY = LocalDate.parse("2027-01-31");
  private static final Period MONTH = Period.ofMonths(1);
  private static final Period YEAR = Period.ofYears(1);
  private static final ProductId BASIC = new ProductId("basic");
  private static final ProductId PRO = new ProductId("pro");
  private static final Translations NAME = new Translations(Map.of("en", "Name"));

  /** The model: a paid step with units, or a step of staff's, which moves each value. */
  private static final class Step {
    final LocalDate day;
    final @Nullable LicenseChange change;
    final int moved;
    int units;

    Step(LocalDate day, @Nullable LicenseChange change, int moved, int units) {
      this.day = day;
      this.change = change;
      this.moved = moved;
      this.units = units;
    }
  }

  @Test
  void afterAnyRefundsALicenseIsAsIfThoseUnitsHadNeverBeenBought() {
    Random random = new Random(17);
    List<String> awkward = List.of("2027-01-31", "2028-02-29", "2027-08-31", "2027-12-30");
    for (int round = 0; round < 1_000; round++) {
      LocalDate start = LocalDate.parse(awkward.get(random.nextInt(awkward.size())));
      License first = code(terms(50, MONTH, YEAR)).begunOn(start);
      License license = first;
      List<Step> steps = new ArrayList<>();
      LocalDate day = start;
      for (int i = 0; i < 12; i++) {
        day = day.plusDays(random.nextBoolean() ? 0 : random.nextInt(500));
        int pick = random.nextInt(4);
        if (pick == 0 && !steps.isEmpty()) {
          int at = random.nextInt(steps.size());
          steps.get(at).units = random.nextInt(steps.get(at).units + 1);
          license = ChangeHistory.keep(license, order(at), steps.get(at).units, NOW);
        } else if (pick == 1) {
          int moved = random.nextInt(9) - 4;
          steps.add(new Step(day, null, moved, 0));
          license = movedByStaff(license, moved);
        } else {
          LicenseChange change = anyChange(random, license);
          int units = 1 + random.nextInt(3);
          license = paid(license, steps.size(), change, units, day);
          steps.add(new Step(day, change, 0, units));
        }
        assertFollowsTheModel(license, first, steps);
      }
    }
  }

  @Test
  void aRenewalAtTheEndOfAMonthIsUndoneToTheDay() {
    License january = code(terms(1, YEAR, null)).begunOn(TODAY);
    License february = paid(january, 0, adding(MONTH, null, 0), 1, TODAY);

    assertThat(february.standing().validThrough()).isEqualTo("2028-02-29");
    assertThat(ChangeHistory.keep(february, order(0), 0, NOW).standing())
        .isEqualTo(january.standing());
  }

  @Test
  void aLaterRenewalStillRunsFromItsPaymentWhenTheEarlierOneIsRefunded() {
    License license =
        paid(code(terms(1, YEAR, null)).begunOn(TODAY), 0, adding(YEAR, null, 0), 1, TODAY);
    license = paid(license, 1, adding(YEAR, null, 0), 1, LocalDate.parse("2030-06-01"));

    assertThat(ChangeHistory.keep(license, order(0), 0, NOW).standing().validThrough())
        .isEqualTo("2031-06-01");
  }

  @Test
  void aCodeThatWaitsForItsFirstActivationKeepsWaiting() {
    License shelved = code(terms(1, MONTH, YEAR));
    License renewed = paid(shelved, 0, adding(MONTH, YEAR, 0), 2, TODAY);
    assertThat(renewed.coverage().term()).isEqualTo(new Span(null, Period.ofMonths(3)));
    assertThat(ChangeHistory.keep(renewed, order(0), 0, NOW).coverage())
        .isEqualTo(shelved.coverage());

    LocalDate activated = LocalDate.parse("2029-03-15");
    License begun = renewed.begunOn(activated);
    assertThat(begun.standing().validThrough()).isEqualTo("2029-06-15");
    assertThat(begun.standing().updatesThrough()).isEqualTo("2032-03-15");
    assertThat(ChangeHistory.keep(begun, order(0), 0, NOW).coverage())
        .isEqualTo(shelved.begunOn(activated).coverage());
  }

  @Test
  void anUpgradeTakesTheNewProductsKindOfLimitAndItsRefundRestoresTheOld() {
    License yearly = code(terms(1, YEAR, null)).begunOn(TODAY);
    License perpetual = paid(yearly, 0, upgrade(terms(1, null, YEAR)), 1, TODAY.plusDays(1));
    assertThat(perpetual.expiresAt()).isNull();
    assertThat(perpetual.standing().updatesThrough()).isEqualTo("2028-02-01");
    assertThat(perpetual.begunOn(TODAY.plusYears(5))).isEqualTo(perpetual);

    License restored = ChangeHistory.keep(perpetual, order(0), 0, NOW);
    assertThat(restored.standing()).isEqualTo(yearly.standing());
    assertThat(restored.purchase()).isEqualTo(yearly.purchase());
  }

  @Test
  void whatStaffMadeEndlessStaysSoThroughARefund() {
    License license =
        paid(code(terms(1, YEAR, YEAR)).begunOn(TODAY), 0, adding(YEAR, YEAR, 0), 1, TODAY);
    license = license.with(license.standing().adjusted(null, null, true, null).withAllUpdates());

    assertThat(ChangeHistory.keep(license, order(0), 0, NOW).begunOn(TODAY).standing())
        .isEqualTo(license.standing());
  }

  @Test
  void devicesGetLeasesWhenAnUpgradeMakesTheSeatsFloatAndLoseThemAtItsRefund() {
    License fixed =
        code(terms(1, null, null))
            .begunOn(TODAY)
            .with(Seat.takenBy(new Device("d", null, Hardware.UNKNOWN), NOW));
    LicenseTerms leased =
        new LicenseTerms(1, List.of(), null, null, null, null, Duration.ofMinutes(5), null, null);

    License floating = paid(fixed, 0, upgrade(leased), 1, TODAY);
    assertThat(floating.seats())
        .extracting(Seat::leaseEndsAt)
        .containsExactly(NOW.plusSeconds(300));
    assertThat(ChangeHistory.keep(floating, order(0), 0, NOW).at(NOW.plusSeconds(999)).seats())
        .hasSize(1);
  }

  private static void assertFollowsTheModel(License license, License first, List<Step> steps) {
    LocalDate term = requireNonNull(first.standing().validThrough());
    LocalDate updates = requireNonNull(first.standing().updatesThrough());
    int seats = first.standing().seats();
    ProductId product = BASIC;
    for (Step step : steps) {
      LicenseChange change = step.change;
      if (change == null) {
        term = term.plusDays(step.moved);
        updates = updates.plusDays(step.moved);
        seats += step.moved;
      } else if (step.units > 0) {
        term = renewed(term, change.term(), step);
        updates = renewed(updates, change.updates(), step);
        seats += change.seats() * step.units + (change.becomes() == null ? 0 : 10);
        product = requireNonNullElse(change.becomes(), product);
      }
    }
    assertThat(license.standing())
        .isEqualTo(first.standing().adjusted(seats, term, false, updates));
    assertThat(license.purchase().productId()).isEqualTo(product);
  }

  private static LocalDate renewed(LocalDate end, @Nullable Period period, Step step) {
    return period == null
        ? end
        : Collections.max(List.of(end, step.day)).plusMonths(period.toTotalMonths() * step.units);
  }

  private static LicenseChange anyChange(Random random, License license) {
    return switch (random.nextInt(license.purchase().productId().equals(PRO) ? 4 : 5)) {
      case 0 -> adding(MONTH, null, 0);
      case 1 -> adding(YEAR, MONTH, 1);
      case 2 -> adding(null, YEAR, 0);
      case 3 -> adding(null, null, 2);
      default -> upgrade(terms(60, YEAR, YEAR));
    };
  }

  private static License movedByStaff(License license, int by) {
    LicenseStanding now = license.standing();
    return license.with(
        now.adjusted(
            now.seats() + by,
            requireNonNull(now.validThrough()).plusDays(by),
            false,
            requireNonNull(now.updatesThrough()).plusDays(by)));
  }

  private static License paid(
      License license, int no, LicenseChange change, int units, LocalDate day) {
    return ChangeHistory.add(
        license,
        new PaidChange(order(no), NAME, change, units, units, day, null, license.coverage()),
        NOW);
  }

  private static LicenseChange adding(@Nullable Period term, @Nullable Period updates, int seats) {
    return new LicenseChange(List.of(BASIC, PRO), term, updates, seats, null, false, null);
  }

  private static LicenseChange upgrade(LicenseTerms terms) {
    return new LicenseChange(
        List.of(BASIC), null, null, 0, PRO, false, new LicenseChange.Target(NAME, terms));
  }

  private static LicenseTerms terms(int seats, @Nullable Period term, @Nullable Period updates) {
    return new LicenseTerms(seats, List.of(), term, null, updates, null, null, null, null);
  }

  private static OrderNo order(int no) {
    return new OrderNo("order" + no);
  }

  private static License code(LicenseTerms terms) {
    return new License(
        new LicenseId("L"),
        0,
        "hash",
        new Sealed(""),
        new Email("a@example.com"),
        new License.Origin(new AppId("app"), BASIC, NAME, terms, null, NOW, null),
        LicenseStanding.fresh(terms),
        List.of(),
        List.of());
  }
}
