package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.LicenseStatus.State;
import dev.latchkey.client.Problem.Kind;
import dev.latchkey.client.internal.license.RefreshSchedule;
import dev.latchkey.client.internal.license.StoredLicense;
import dev.latchkey.client.internal.problem.ProblemCode;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloatingTest extends ClientFixture {
  private static final Duration LEASE = Duration.ofSeconds(12);

  @BeforeEach
  void leaseTheSeat() {
    sale.lease = LEASE;
  }

  @ParameterizedTest
  @ValueSource(ints = {-9, 0, 9})
  void aLeaseLastsItsLengthHoweverManyHoursTheClockIsOff(int hours) {
    computer.clock.advance(Duration.ofHours(hours));
    activated();
    computer.clock.advance(LEASE.minusSeconds(1));
    assertThat(computer.open().isPro()).isTrue();
    computer.clock.advance(Duration.ofSeconds(1));
    assertStatus(computer.open(), State.LOCKED, Kind.LEASE_LAPSED);
  }

  @Test
  void settingTheClockBackDoesNotStretchALease() {
    Latchkey app = activated();
    computer.clock.advance(Duration.ofDays(-1));
    assertThat(app.isPro()).isTrue();
    computer.clock.advance(LEASE);
    assertThat(app.isPro()).isFalse();
  }

  @Test
  void heartbeatsKeepThePaceAndAFailedOneIsRetriedWithinTheLease() {
    StoredLicense lease = activated().sync().orElseThrow();
    RefreshSchedule schedule = new RefreshSchedule(new Random(5), TestClock.START);
    Instant third = TestClock.START.plusSeconds(4);
    assertThat(schedule.isDue(lease, third.minusMillis(1))).isFalse();
    assertThat(schedule.isDue(lease, third)).isTrue();
    assertThat(RefreshSchedule.pause(lease, Duration.ofSeconds(30)))
        .isLessThan(Duration.ofSeconds(1));

    for (int failures = 0; failures < 10; failures++) {
      schedule.failed(lease, ProblemCode.SERVER_ERROR.with(503), third);
      assertThat(schedule.isDue(lease, third.plusSeconds(1))).isFalse();
      assertThat(schedule.isDue(lease, third.plusSeconds(2))).isTrue();
    }
  }

  @Test
  void theRunningAppRenewsItsLease() {
    try (Latchkey app = computer.start()) {
      assertSucceeds(app.activate(sale.code()));
      for (int beat = 0; beat < 4; beat++) {
        pass(Duration.ofSeconds(5));
        await()
            .until(
                () ->
                    app.sync().orElseThrow().validity().issuedAt().equals(server.clock.instant()));
        assertThat(app.isPro()).isTrue();
      }
    }
  }

  @Test
  void onlyTheLastInstanceFreesTheSeatAndTheNextStartRetakesIt() {
    activated().close();
    Latchkey first = computer.start();
    Latchkey second = computer.start();

    first.close();
    assertThat(sale.devices).hasSize(1);
    assertThat(computer.open().isPro()).isTrue();
    second.close();
    assertThat(sale.devices).isEmpty();
    assertStatus(computer.open(), State.LOCKED, Kind.LEASE_LAPSED);

    try (Latchkey restarted = computer.start()) {
      await().until(restarted::isPro);
    }
  }

  @Test
  void exitLocksHereEvenIfTheServerDoesNotHearOfIt() {
    activated();
    server.close();
    computer.start().close();
    assertStatus(computer.open(), State.LOCKED, Kind.LEASE_LAPSED);
  }

  @Test
  void withAllSeatsInUseTheCodeIsKeptUntilOneIsFree() {
    Latchkey before = activated();
    sale.devices.clear();
    sale.devices.add("a colleague");
    assertFails(before.refresh(), Kind.SEATS_EXHAUSTED);

    try (Latchkey app = computer.start()) {
      assertStatus(app, State.LOCKED, Kind.SEATS_EXHAUSTED);
      sale.devices.clear();
      await()
          .until(
              () -> {
                pass(Duration.ofSeconds(1));
                return app.isPro();
              });
    }
  }
}
