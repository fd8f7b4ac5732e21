package dev.latchkey.client.internal.license;

import static java.lang.System.Logger.Level.WARNING;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.client.internal.device.Fingerprint;
import dev.latchkey.client.internal.license.StoredLicense.Lock;
import dev.latchkey.client.internal.net.Transport;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.client.internal.store.OfflineRequestRepository;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.token.LicenseClaims;
import dev.latchkey.protocol.token.Verified;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rules by which the server's answers change the local license. One change runs at a time. */
public final class LicenseService {
  private static final Duration SHORTEST_DEADLINE = Duration.ofSeconds(3);

  private final LocalLicense local;
  private final LicenseApi server;
  private final Fingerprint fingerprint;
  private final EncryptedStore store;
  private final OfflineRequestRepository offlineRequests;
  private final Clock clock;
  private boolean hardwareSettled;

  public LicenseService(
      LocalLicense local,
      LicenseApi server,
      Fingerprint fingerprint,
      EncryptedStore store,
      Clock clock) {
    this.local = local;
    this.server = server;
    this.fingerprint = fingerprint;
    this.store = store;
    this.offlineRequests = new OfflineRequestRepository(store);
    this.clock = clock;
  }

  public static ActivationCode codeIn(String entered) throws ProblemException {
    CodeReading reading = ActivationCode.read(entered);
    if (reading instanceof CodeReading.Found found) {
      return found.code();
    }
    CodeReading.Unreadable unreadable = (CodeReading.Unreadable) reading;
    throw new ProblemException(LicenseProblems.of(unreadable.reason()).orElseThrow());
  }

  public void activate(ActivationCode code) throws ProblemException {
    store.requireWritable();
    Optional<StoredLicense> previous = local.current();
    Verified<LicenseClaims> token = grantIn(server.activate(code), code);
    ProblemDetail worse = worseThanHeld(code, token);
    if (worse != null) {
      freeSeat(code);
      throw new ProblemException(worse);
    }
    install(code, token);
    previous
        .filter(old -> !licenseId(old.token()).equals(licenseId(token)))
        .map(StoredLicense::code)
        .ifPresent(this::freeSeat);
    requireInForce();
  }

  /** Takes a grant in place of whatever was held, unless that works and the grant would not. */
  public void install(ActivationCode code, Verified<LicenseClaims> token) throws ProblemException {
    ProblemDetail worse = worseThanHeld(code, token);
    if (worse != null) {
      throw new ProblemException(worse);
    }
    store.exclusively(
        () -> {
          local.replace(fresh(code, token));
          offlineRequests.forget(code);
        });
  }

  public void startTrial() throws ProblemException {
    requireNoPaidLicense();
    store.requireWritable();
    Verified<LicenseClaims> token = server.trial();
    store.exclusively(
        () -> {
          // Another instance may have activated while the server was answering.
          local.sync();
          requireNoPaidLicense();
          local.replace(fresh(null, token));
        });
    requireInForce();
  }

  public void refresh() throws ProblemException {
    StoredLicense held = held();
    ActivationCode code = held.code();
    Verified<LicenseClaims> token;
    try {
      token =
          code == null ? server.trial() : grantIn(server.validate(code, deadlineFor(held)), code);
    } catch (ProblemException e) {
      detectOtherMachine();
      throw e;
    }
    local.update(code, old -> fresh(code, token));
    requireInForce();
  }

  public void deactivate() throws ProblemException {
    ActivationCode code = heldCode();
    store.requireWritable();
    SignedDecision.Refused answer = server.deactivate(code);
    if (answer.problem().code() != ProblemCode.DEVICE_NOT_ACTIVATED) {
      throw applyRefusal(code, answer);
    }
    remove(code, null);
  }

  /** Removes the license from this computer alone. */
  public void remove(ActivationCode code, @Nullable ProblemDetail why) throws ProblemException {
    local.drop(code, why);
    offlineRequests.forget(code);
  }

  /** Locks first: whether or not the server hears of it, the lease is not used again. */
  public void releaseLease() throws ProblemException {
    StoredLicense held = held();
    if (held.isFloating() && held.lock() == Lock.NONE) {
      local.update(held.code(), it -> it.lockedBy(Lock.RELEASED));
      server.releaseLease(heldCode());
    }
  }

  /**
   * Locks a license that came here on a cloned disk. Hardware that cannot be read proves nothing.
   */
  public void detectOtherMachine() throws ProblemException {
    StoredLicense held = local.current().orElse(null);
    if (hardwareSettled || held == null || held.lock() != Lock.NONE) {
      return;
    }
    Hardware licensed = held.token().claims().hardware();
    if (!licensed.components().isEmpty()
        && fingerprint.device().hardware().isOtherMachineThan(licensed)) {
      local.update(held.code(), it -> it.lockedBy(Lock.OTHER_MACHINE));
    }
  }

  public ActivationCode heldCode() throws ProblemException {
    ActivationCode code = held().code();
    if (code == null) {
      throw new ProblemException(ProblemCode.TRIAL_HAS_NO_CODE);
    }
    return code;
  }

  /** When the server issued the license that is held, by the server's clock. */
  public Instant heldSince() throws ProblemException {
    return held().validity().issuedAt();
  }

  /** Says why a grant that has just been stored unlocks nothing. */
  public void requireInForce() throws ProblemException {
    StoredLicense held = held();
    LicenseEvaluation evaluation = local.evaluate(held);
    if (held.isSpent() && !held.validity().isExpiredAt(held.validity().issuedAt())) {
      throw new ProblemException(ProblemCode.CLOCK_WRONG);
    }
    if (evaluation.problem() != null && !evaluation.unlocks()) {
      throw new ProblemException(evaluation.problem());
    }
  }

  /** Why another license would lock an app that works now, as an older purchase may; else null. */
  private @Nullable ProblemDetail worseThanHeld(
      ActivationCode code, Verified<LicenseClaims> token) {
    LicenseEvaluation offered = local.evaluate(StoredLicense.granted(code, token, clock.instant()));
    boolean heldWorks =
        local
            .current()
            .filter(
                held ->
                    !licenseId(held.token()).equals(licenseId(token))
                        && local.evaluate(held).unlocks())
            .isPresent();
    return heldWorks && !offered.unlocks() ? offered.problem() : null;
  }

  // The server has just seen this hardware, and has the last word on it.
  private StoredLicense fresh(@Nullable ActivationCode code, Verified<LicenseClaims> token) {
    hardwareSettled = !fingerprint.deviceSoFar().hardware().components().isEmpty();
    return StoredLicense.granted(code, token, clock.instant());
  }

  private Verified<LicenseClaims> grantIn(SignedDecision answer, ActivationCode code)
      throws ProblemException {
    if (answer instanceof SignedDecision.Granted granted) {
      return granted.token();
    }
    throw applyRefusal(code, (SignedDecision.Refused) answer);
  }

  /** What may pass only locks. A refusal of some other code leaves the held license alone. */
  private ProblemException applyRefusal(ActivationCode code, SignedDecision.Refused refused)
      throws ProblemException {
    ProblemDetail problem = refused.problem();
    boolean floating = local.current().filter(it -> it.isFor(code) && it.isFloating()).isPresent();
    Lock lock =
        switch (problem.code()) {
          case LICENSE_EXPIRED -> Lock.TERM_ENDED;
          case LICENSE_SUSPENDED -> Lock.SUSPENDED;
          case SEATS_EXHAUSTED -> floating ? Lock.NO_SEAT : Lock.NONE;
          default -> Lock.NONE;
        };
    if (lock == Lock.NONE) {
      remove(code, problem);
    } else {
      local.update(code, it -> it.lockedBy(lock));
    }
    return new ProblemException(
        lock == Lock.NO_SEAT ? ProblemCode.NO_FLOATING_SEAT.with() : problem);
  }

  // The replaced code is gone from this device, so nobody could free its seat from here later.
  private void freeSeat(ActivationCode replaced) {
    try {
      server.deactivate(replaced);
    } catch (ProblemException e) {
      System.getLogger(LicenseService.class.getName())
          .log(WARNING, "The replaced license keeps its seat: " + e.problem());
    }
  }

  // A heartbeat that hangs must leave time for another within the lease.
  private static Duration deadlineFor(StoredLicense held) {
    return held.isFloating() && !held.isSpent()
        ? Collections.min(
            List.of(
                Transport.DEADLINE,
                Collections.max(List.of(SHORTEST_DEADLINE, held.refreshInterval()))))
        : Transport.DEADLINE;
  }

  private void requireNoPaidLicense() throws ProblemException {
    if (local.current().filter(it -> !it.isTrial()).isPresent()) {
      throw new ProblemException(ProblemCode.TRIAL_NOT_NEEDED);
    }
  }

  private StoredLicense held() throws ProblemException {
    return local
        .current()
        .orElseThrow(
            () ->
                new ProblemException(
                    requireNonNullElse(local.absenceReason(), ProblemCode.NO_LICENSE.with())));
  }

  private static String licenseId(Verified<LicenseClaims> token) {
    return token.claims().entitlement().licenseId();
  }
}
