package dev.latchkey.client.internal.license;

import static java.lang.System.Logger.Level.WARNING;

import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.protocol.token.Conditions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * This device's license: the file, and a copy in memory that answers without I/O. Any thread may
 * ask; the caller runs one change at a time.
 */
public final class LocalLicense {
  private static final Duration TIME_WORTH_SAVING = Duration.ofMinutes(10);

  private final LicenseFile file;
  private final Clock clock;
  private final @Nullable Version version;
  private final @Nullable LocalDate releaseDate;

  // Guarded by this, which is never held during I/O.
  private @Nullable StoredLicense held;
  private @Nullable ProblemDetail absenceReason;

  // The file's contents when it was last read or written.
  private @Nullable StoredLicense saved;

  public LocalLicense(
      LicenseFile file, Clock clock, @Nullable Version version, @Nullable LocalDate releaseDate) {
    this.version = version;
    this.releaseDate = releaseDate;
    this.file = file;
    this.clock = clock;
  }

  public synchronized Optional<StoredLicense> current() {
    if (held != null) {
      held = held.seenAt(clock.instant());
    }
    return Optional.ofNullable(held);
  }

  /** Why there is no license, if there is more to say than "not activated". */
  public synchronized @Nullable ProblemDetail absenceReason() {
    return absenceReason;
  }

  public LicenseEvaluation evaluate(StoredLicense license) {
    // The server offers updates by its own date, so the app has to go by the same one.
    Conditions.Released published = license.conditions().running();
    return LicenseEvaluation.of(
        license,
        published != null && published.version().equals(version) ? published.date() : releaseDate);
  }

  /** Takes over what other instances wrote, and records the time if that could matter. */
  public void sync() {
    try {
      adopt(file.read().orElse(null));
    } catch (ProblemException e) {
      // A license that this run has verified outlives trouble with its file.
      synchronized (this) {
        absenceReason = e.problem();
      }
      return;
    }
    saveTime();
  }

  void replace(StoredLicense license) throws ProblemException {
    file.replace(license);
    saved = license;
    hold(license, null);
  }

  /**
   * For an answer about {@code code}, or the trial if null; by now the file may hold another
   * license, or none.
   */
  void update(@Nullable ActivationCode code, UnaryOperator<StoredLicense> change)
      throws ProblemException {
    StoredLicense changed = current().filter(it -> it.isFor(code)).map(change).orElse(null);
    if (changed != null) {
      hold(changed, null);
      save(code, Optional.of(changed));
    }
  }

  void drop(ActivationCode code, @Nullable ProblemDetail why) throws ProblemException {
    if (current().filter(it -> it.isFor(code)).isPresent()) {
      hold(null, why);
      save(code, Optional.empty());
    }
  }

  private void save(@Nullable ActivationCode code, Optional<StoredLicense> license)
      throws ProblemException {
    try {
      file.update(onDisk -> onDisk.isPresent() && onDisk.get().isFor(code) ? license : onDisk);
    } catch (ProblemException e) {
      if (!e.code().isUnusableFile()) {
        throw e;
      }
      if (license.isPresent()) {
        file.replace(license.get());
      }
    }
    saved = license.orElse(null);
  }

  private synchronized void hold(@Nullable StoredLicense license, @Nullable ProblemDetail problem) {
    held = license;
    absenceReason = problem;
  }

  private synchronized void adopt(@Nullable StoredLicense onDisk) {
    if (onDisk == null) {
      if (held != null) {
        hold(null, null);
      }
    } else if (saved == null || !onDisk.hasTokenOf(saved) || onDisk.lock() != saved.lock()) {
      hold(onDisk, null);
    } else if (held != null) {
      held = held.notBefore(onDisk.latestSeen());
    }
    saved = onDisk;
  }

  private void saveTime() {
    StoredLicense before = saved;
    StoredLicense now = current().orElse(null);
    if (before == null || now == null || !isWorthSaving(before, now)) {
      return;
    }
    Instant seen = now.latestSeen();
    try {
      file.update(onDisk -> onDisk.map(it -> it.hasTokenOf(now) ? it.notBefore(seen) : it));
    } catch (ProblemException e) {
      // A full or read-only disk must not lock a buyer out.
      System.getLogger(LocalLicense.class.getName()).log(WARNING, e.problem().toString());
    }
  }

  // Time cannot end a perpetual license, nor end an expired one further: those starts only read.
  private static boolean isWorthSaving(StoredLicense before, StoredLicense now) {
    return before.validity().expiresAt() != null
        && !before.isSpent()
        && (now.isSpent() || now.latestSeen().isAfter(before.latestSeen().plus(TIME_WORTH_SAVING)));
  }
}
