package dev.latchkey.client;

import dev.latchkey.client.internal.device.Host;
import dev.latchkey.client.internal.license.LicenseService;
import dev.latchkey.client.internal.license.StoredLicense;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An app's license on this computer. Safe for use from any thread.
 *
 * <pre>{@code
 * Latchkey latchkey = Latchkey.start(LatchkeyConfig.bundled());
 * if (latchkey.hasFeature("pdf")) { ... }
 * }</pre>
 *
 * <p>Whatever returns an {@link Outcome} waits for the network or the disk, so keep it off the UI
 * thread. Only a refusal that the server signed for that very request ends a license early; no
 * network failure does.
 */
public final class Latchkey implements AutoCloseable {
  private final LatchkeyConfig config;
  private final Host host;
  private final ChangeCoordinator coordinator;
  private volatile @Nullable BackgroundRefresh background;
  private volatile @Nullable Updates updates;

  Latchkey(LatchkeyConfig config, Host host) {
    this.config = config;
    this.host = host;
    this.coordinator = new ChangeCoordinator(config, host);
  }

  /**
   * Reads the saved license without using the network. A daemon thread then keeps it fresh, renews
   * a floating lease, notices a cloned disk and activates a paid order.
   */
  public static Latchkey start(LatchkeyConfig config) {
    return open(config).refreshInBackground();
  }

  /** Reads the saved license and starts no thread: for a program that exits at once. */
  public static Latchkey open(LatchkeyConfig config) {
    return new Latchkey(config, Host.current());
  }

  public LatchkeyConfig config() {
    return config;
  }

  /** Whether a license or a trial is in force at this moment. No I/O. */
  public boolean isPro() {
    return status().isPro();
  }

  /** Whether a license or a trial is in force now and includes {@code feature}. No I/O. */
  public boolean hasFeature(String feature) {
    return status().hasFeature(feature);
  }

  /** The status at this moment. No I/O. */
  public LicenseStatus status() {
    return coordinator.status();
  }

  /**
   * Takes a seat for this computer. A license that was here before stays if the server refuses, and
   * otherwise gives up its seat.
   *
   * @param code as it was typed or pasted, with any label or spacing; up to 2,000 characters
   */
  public Outcome<LicenseStatus> activate(String code) {
    return coordinator.changeStatus(
        services -> services.online().licensing().activate(LicenseService.codeIn(code)));
  }

  /** Starts this computer's one trial, or picks it up again. It never replaces a paid license. */
  public Outcome<LicenseStatus> startTrial() {
    return coordinator.changeStatus(services -> services.online().licensing().startTrial());
  }

  /** Asks the server now, which picks up a renewal or a freed seat, and renews a lease. */
  public Outcome<LicenseStatus> refresh() {
    return coordinator.changeStatus(services -> services.online().licensing().refresh());
  }

  /** Frees this computer's seat. The license stays until the server has confirmed that. */
  public Outcome<LicenseStatus> deactivate() {
    return coordinator.changeStatus(services -> services.online().licensing().deactivate());
  }

  /** The computers that share the license held here. */
  public Devices devices() {
    return new Devices(coordinator, null);
  }

  /** The computers that use {@code code}, such as one that {@link #activate} found no seat for. */
  public Devices devices(String code) {
    return new Devices(coordinator, code);
  }

  public Offline offline() {
    return new Offline(coordinator, config);
  }

  public Shop shop() {
    return new Shop(coordinator, null);
  }

  /** The credits of {@code unit}, an id from the catalog such as {@code exports}. No I/O. */
  public Credits credits(String unit) {
    return new Credits(coordinator, unit, 0);
  }

  public Account account() {
    return new Account(coordinator);
  }

  /**
   * For a proxy that has refused with {@link Problem.Kind#PROXY_REFUSED}. Later requests sign in
   * with these, until the app exits. No I/O.
   */
  public void setProxyCredentials(String user, String password) {
    coordinator
        .services()
        .ifPresent(services -> services.online().proxyPassword().set(user, password));
  }

  /** New versions of the app. No I/O. */
  public synchronized Updates updates() {
    // Made on first use, which keeps its classes off the start-up path.
    if (updates == null) {
      updates =
          new Updates(
              coordinator,
              host.clock(),
              () -> Optional.ofNullable(background).ifPresent(BackgroundRefresh::wake));
    }
    return updates;
  }

  /**
   * Tells {@code listener} of each new status, in order, on the thread that noticed it. After
   * {@link #start}, that includes expiry and what other instances of the app do, within a minute.
   */
  public void addListener(Consumer<? super LicenseStatus> listener) {
    coordinator.listeners.add(listener);
  }

  public void removeListener(Consumer<? super LicenseStatus> listener) {
    coordinator.listeners.remove(listener);
  }

  /**
   * Forgets the listeners and stops the background thread. Unless a listener calls it, it waits up
   * to 2 seconds for that thread to end. After {@link #start}, the last running instance also gives
   * back a floating lease, which may take 5 seconds; so does the JVM's exit.
   */
  @Override
  public void close() {
    coordinator.listeners.clear();
    Updates used = updates;
    if (used != null) {
      used.forgetListeners();
    }
    BackgroundRefresh running = background;
    if (running != null) {
      running.stop();
    }
  }

  Latchkey refreshInBackground() {
    coordinator
        .services()
        .ifPresent(
            services -> {
              BackgroundRefresh refresh =
                  new BackgroundRefresh(
                      coordinator,
                      services,
                      host,
                      () -> Optional.ofNullable(updates).ifPresent(Updates::checkIfDue));
              background = refresh;
              refresh.start();
            });
    return this;
  }

  /** Catches up with the file and the clock. */
  Optional<StoredLicense> sync() {
    coordinator.changeStatus(synced -> {});
    return coordinator.find(services -> services.local().current());
  }
}
