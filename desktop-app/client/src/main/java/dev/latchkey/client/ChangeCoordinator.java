package dev.latchkey.client;

import static java.lang.System.Logger.Level.WARNING;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.latchkey.client.internal.device.Host;
import dev.latchkey.client.internal.device.MachineId;
import dev.latchkey.client.internal.device.Platform;
import dev.latchkey.client.internal.license.LocalLicense;
import dev.latchkey.client.internal.license.StoredLicense;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.client.internal.problem.ProblemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one change to the license at a time, and tells the listeners what came of it. */
final class ChangeCoordinator {
  interface Request<T> {
    T run(ClientServices services) throws ProblemException;
  }

  interface Change {
    void run(ClientServices services) throws ProblemException;
  }

  final List<Consumer<? super LicenseStatus>> listeners = new CopyOnWriteArrayList<>();
  private final Host host;
  // Null on a machine without an id or a data folder.
  private final @Nullable ClientServices services;
  private final ReentrantLock changing = new ReentrantLock();
  private LicenseStatus announced;

  ChangeCoordinator(LatchkeyConfig config, Host host) {
    this.host = host;
    MachineId machineId = host.machineId();
    Path folder = host.dataFolder();
    this.services =
        machineId == null || folder == null
            ? null
            : new ClientServices(config, host, machineId, folder);
    if (services != null) {
      services.local().sync();
    }
    this.announced = status();
  }

  Optional<ClientServices> services() {
    return Optional.ofNullable(services);
  }

  LicenseStatus status() {
    if (services == null) {
      return LicenseStatus.unlicensed(whyNoServices());
    }
    LocalLicense local = services.local();
    StoredLicense held = local.current().orElse(null);
    return held == null
        ? LicenseStatus.unlicensed(local.absenceReason())
        : LicenseStatus.of(held, local.evaluate(held));
  }

  /** For what leaves the license alone, and so need not wait for a change. */
  <T> Outcome<T> ask(Request<T> request) {
    if (services == null) {
      return LocalizedProblem.failure(whyNoServices());
    }
    try {
      return new Outcome.Success<>(request.run(services));
    } catch (ProblemException e) {
      return LocalizedProblem.failure(e.problem());
    }
  }

  /** For what depends on the license, which another instance may just have activated. */
  <T> Outcome<T> askSynced(Request<T> request) {
    changeUnlessBusy(Duration.ZERO, synced -> {});
    return ask(request);
  }

  /** Empty also when the disk cannot be read; the next change reports that. */
  <T> Optional<T> find(Request<Optional<T>> request) {
    return ask(request) instanceof Outcome.Success<Optional<T>> found
        ? found.value()
        : Optional.empty();
  }

  /** Catches up with the file and the clock first. */
  <T> Outcome<T> change(Request<T> request) {
    changing.lock();
    try {
      return ask(
          services -> {
            services.local().sync();
            return request.run(services);
          });
    } finally {
      try {
        announce();
      } finally {
        changing.unlock();
      }
    }
  }

  Outcome<LicenseStatus> changeStatus(Change change) {
    return change(
        services -> {
          change.run(services);
          return status();
        });
  }

  /** Gives up if another change is still under way after {@code patience}. */
  void changeUnlessBusy(Duration patience, Change change) {
    try {
      if (changing.tryLock(patience.toMillis(), MILLISECONDS)) {
        try {
          changeStatus(change);
        } finally {
          changing.unlock();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  boolean isChangingOnThisThread() {
    return changing.isHeldByCurrentThread();
  }

  private ProblemDetail whyNoServices() {
    if (host.dataFolder() == null) {
      return ProblemCode.FOLDER_NAME_UNREADABLE.with();
    }
    return (host.platform() == Platform.LINUX
            ? ProblemCode.NO_MACHINE_ID_ON_LINUX
            : ProblemCode.NO_MACHINE_ID)
        .with();
  }

  private void announce() {
    LicenseStatus status = status();
    if (status.equals(announced)) {
      return;
    }
    announced = status;
    for (Consumer<? super LicenseStatus> listener : listeners) {
      try {
        listener.accept(status);
      } catch (RuntimeException e) {
        System.getLogger(Latchkey.class.getName()).log(WARNING, "A license listener failed", e);
      }
    }
  }
}
