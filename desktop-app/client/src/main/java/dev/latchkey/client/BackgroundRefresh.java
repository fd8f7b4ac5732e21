package dev.latchkey.client;

import static java.lang.System.Logger.Level.WARNING;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.latchkey.client.internal.device.Host;
import dev.latchkey.client.internal.license.LicenseService;
import dev.latchkey.client.internal.license.RefreshSchedule;
import dev.latchkey.client.internal.license.StoredLicense;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.shop.PlacedOrder;
import dev.latchkey.client.internal.store.RunningInstances;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Semaphore;

/**
 * The daemon thread, and what happens on exit. It wakes often, because one long sleep would not
 * count time in suspend.
 */
final class BackgroundRefresh {
  private static final Duration ORDER_WATCHED_CLOSELY = Duration.ofHours(1);
  private static final Duration OLD_ORDER_INTERVAL = Duration.ofHours(1);

  private static final Duration REPORT_INTERVAL = Duration.ofMinutes(5);

  private final ChangeCoordinator coordinator;
  private final ClientServices services;
  private final Runnable checkUpdates;
  private final Clock clock;
  private final Duration tick;
  private final Duration exitPatience;
  private final RefreshSchedule schedule;
  private final RunningInstances instances;
  private final Semaphore alarm = new Semaphore(0);
  private final Thread thread = new Thread(this::run, "latchkey-refresh");
  private final Thread exitHook = new Thread(this::finish, "latchkey-exit");
  private volatile boolean stopped;
  private Instant lastOrderCheck = Instant.EPOCH;
  private Instant lastReport = Instant.EPOCH;

  BackgroundRefresh(
      ChangeCoordinator coordinator, ClientServices services, Host host, Runnable checkUpdates) {
    this.checkUpdates = checkUpdates;
    this.coordinator = coordinator;
    this.services = services;
    this.clock = host.clock();
    this.tick = host.tick();
    this.exitPatience = host.exitPatience();
    this.schedule = new RefreshSchedule(new Random(), clock.instant());
    this.instances = new RunningInstances(services.store());
  }

  void start() {
    instances.enter();
    // A lease that was just taken needs a faster pace at once.
    coordinator.listeners.add(status -> alarm.release());
    Runtime.getRuntime().addShutdownHook(exitHook);
    thread.setDaemon(true);
    thread.start();
  }

  void wake() {
    alarm.release();
  }

  void stop() {
    finish();
    try {
      Runtime.getRuntime().removeShutdownHook(exitHook);
    } catch (IllegalStateException exiting) {
      // The hook is running or has run, and finds nothing left to do.
    }
    awaitThread();
  }

  // The thread may be about to write, and the caller may go on to move or delete the data folder.
  private void awaitThread() {
    // A listener that closes is inside a change, which the thread is either making or waiting for.
    if (!coordinator.isChangingOnThisThread()) {
      try {
        thread.join(exitPatience.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  // A request under way is left to finish: an interrupt would abort the writing of its answer.
  // Synchronized, so that the JVM does not halt while another thread is freeing the lease.
  private synchronized void finish() {
    if (stopped) {
      return;
    }
    stopped = true;
    alarm.release();
    coordinator.listeners.clear();
    coordinator.changeUnlessBusy(Duration.ZERO, synced -> {});
    instances.leave(
        () -> {
          if (services.local().current().filter(StoredLicense::isFloating).isPresent()) {
            coordinator.changeUnlessBusy(
                exitPatience, it -> it.online().licensing().releaseLease());
          }
        });
  }

  private void run() {
    try {
      while (!stopped) {
        check();
        Duration pause =
            services.local().current().map(it -> RefreshSchedule.pause(it, tick)).orElse(tick);
        if (alarm.tryAcquire(pause.toMillis(), MILLISECONDS)) {
          alarm.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void check() {
    try {
      instances.enter();
      // On its own first, so that listeners hear of an expiry without waiting for the network.
      coordinator.changeStatus(synced -> {});
      coordinator.changeStatus(synced -> checkLicense());
      checkOrders();
      reportUses();
      checkUpdates.run();
    } catch (RuntimeException e) {
      System.getLogger(BackgroundRefresh.class.getName()).log(WARNING, "License check failed", e);
    }
  }

  private void checkLicense() throws ProblemException {
    Optional<StoredLicense> license = services.local().current();
    // Checked within the change, so that no heartbeat takes back a lease that was freed on exit.
    if (stopped || license.isEmpty()) {
      return;
    }
    LicenseService licensing = services.online().licensing();
    // Its token is fresh, but its updates may have been renewed elsewhere.
    ProblemDetail problem = services.local().evaluate(license.get()).problem();
    boolean tooNew = problem != null && problem.code() == ProblemCode.VERSION_NOT_COVERED;
    Instant now = clock.instant();
    if (!schedule.isDue(license.get(), now) && (!tooNew || schedule.isResting(now))) {
      licensing.detectOtherMachine();
      return;
    }
    try {
      licensing.refresh();
      services.local().current().ifPresent(fresh -> schedule.succeeded(fresh, clock.instant()));
    } catch (ProblemException e) {
      services
          .local()
          .current()
          .ifPresent(kept -> schedule.failed(kept, e.problem(), clock.instant()));
    }
  }

  private void checkOrders() {
    List<PlacedOrder> watched =
        coordinator.find(it -> Optional.of(it.orders(null).all())).orElse(List.of()).stream()
            .filter(order -> !order.isForOthers())
            .toList();
    if (stopped || watched.isEmpty()) {
      return;
    }
    Instant now = clock.instant();
    // A bank transfer takes days.
    boolean recent =
        watched.stream()
            .anyMatch(
                order ->
                    order.transfer() == null
                        && now.isBefore(order.placedAt().plus(ORDER_WATCHED_CLOSELY)));
    if (Duration.between(lastOrderCheck, now).abs().compareTo(recent ? tick : OLD_ORDER_INTERVAL)
        >= 0) {
      lastOrderCheck = now;
      new Shop(coordinator, null).activateIfPaid();
    }
  }

  private void reportUses() {
    Instant now = clock.instant();
    if (!stopped
        && Duration.between(lastReport, now).abs().compareTo(REPORT_INTERVAL) >= 0
        && coordinator.find(it -> it.unreportedUsage().owed().stream().findAny()).isPresent()) {
      lastReport = now;
      coordinator.ask(ClientServices::reported);
    }
  }
}
