package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.internal.license.RefreshSchedule;
import dev.latchkey.client.internal.license.StoredLicense;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.protocol.token.Validity;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class BackgroundRefreshTest extends ClientFixture {
  private static final Instant DUE = TestClock.START.plus(StandInServer.REFRESH_INTERVAL);

  private final RefreshSchedule schedule = new RefreshSchedule(new Random(3), TestClock.START);

  @Test
  void aDaemonThreadLearnsOfAFreedSeatAndEndsOnClose() {
    activated();
    sale.devices.clear();
    List<Thread> notifiers = new CopyOnWriteArrayList<>();
    try (Latchkey app = computer.start()) {
      app.addListener(status -> notifiers.add(Thread.currentThread()));
      computer.clock.set(DUE);
      await().until(() -> !notifiers.isEmpty());
      assertThat(app.isPro()).isFalse();
    }
    assertThat(notifiers.get(0).isDaemon()).isTrue();
    await().until(() -> !notifiers.get(0).isAlive());
  }

  @Test
  void listenersHearOfExpiryWhileOffline() {
    sale.lastDay = LocalDate.parse("2026-03-02");
    activated();
    server.close();
    List<LicenseStatus.State> heard = new CopyOnWriteArrayList<>();
    try (Latchkey app = computer.start()) {
      app.addListener(status -> heard.add(status.state()));
      computer.clock.advance(Duration.ofDays(9));
      await().until(() -> heard.contains(LicenseStatus.State.EXPIRED));
    }
  }

  @Test
  void isDueWhenTheTokenSaysOrTheClockWentBack() {
    StoredLicense license = activated().sync().orElseThrow();
    assertThat(schedule.isDue(license, DUE.minusSeconds(1))).isFalse();
    assertThat(schedule.isDue(license, DUE)).isTrue();
    assertThat(schedule.isDue(license, TestClock.START.minus(Duration.ofDays(1)))).isTrue();
  }

  @Test
  void failuresDoubleTheWaitUpToSixHoursAndSuccessResetsIt() {
    StoredLicense license = activated().sync().orElseThrow();
    for (long minutes : new long[] {1, 2, 4, 8, 16, 32, 64, 128, 256, 360, 360}) {
      schedule.failed(license, ProblemCode.SERVER_ERROR.with(503), DUE);
      assertThat(schedule.isDue(license, DUE.plusSeconds(minutes * 60 - 1))).isFalse();
      assertThat(schedule.isDue(license, DUE.plusSeconds(minutes * 75))).isTrue();
    }
    schedule.succeeded(license, DUE);
    assertThat(schedule.isDue(license, DUE.plus(Duration.ofHours(23)))).isFalse();
    schedule.failed(license, ProblemCode.SERVER_ERROR.with(503), DUE);
    assertThat(schedule.isDue(license, DUE.plusSeconds(75))).isTrue();
  }

  @Test
  void aLicenseThatAwaitsItsRenewalIsAskedAboutEveryFewMinutes() {
    StoredLicense license = activated().sync().orElseThrow();
    for (ProblemCode ended :
        List.of(ProblemCode.LICENSE_EXPIRED, ProblemCode.VERSION_NOT_COVERED)) {
      for (int attempt = 0; attempt < 12; attempt++) {
        schedule.failed(license, ended.with(), DUE);
      }
      assertThat(schedule.isDue(license, DUE.plusSeconds(239))).isFalse();
      assertThat(schedule.isDue(license, DUE.plusSeconds(300))).isTrue();
    }
  }

  @Test
  void theEndOfATokenIsCheckedAtOnceBecauseItsLicenseMayHaveBeenRenewed() {
    sale.lastDay = LocalDate.parse("2026-03-31");
    Instant end = Validity.endOf(sale.lastDay);
    Instant lastRefresh = end.minus(Duration.ofHours(2));
    pass(Duration.between(TestClock.START, lastRefresh));
    StoredLicense license = activated().sync().orElseThrow();

    schedule.succeeded(license, lastRefresh);

    assertThat(schedule.isDue(license, end.minusSeconds(1))).isFalse();
    assertThat(schedule.isDue(license, end)).isTrue();
  }

  @Test
  void aStartChecksOnceIfTheLastContactIsOverAnHourOld() {
    StoredLicense license = activated().sync().orElseThrow();
    Instant hour = TestClock.START.plus(Duration.ofHours(1));
    assertThat(new RefreshSchedule(new Random(3), hour).isDue(license, hour.plusSeconds(60)))
        .isFalse();

    RefreshSchedule later = new RefreshSchedule(new Random(3), hour.plusSeconds(1));
    assertThat(later.isDue(license, hour.plusSeconds(1))).isTrue();
    later.succeeded(license, hour);
    assertThat(later.isDue(license, hour.plusSeconds(60))).isFalse();
  }

  @Test
  void waitsAsLongAsTheServerAsks() {
    StoredLicense license = activated().sync().orElseThrow();
    schedule.failed(license, ProblemDetail.rateLimited(Duration.ofMinutes(15)), DUE);
    assertThat(schedule.isDue(license, DUE.plusSeconds(899))).isFalse();
    assertThat(schedule.isDue(license, DUE.plusSeconds(900))).isTrue();
  }
}
