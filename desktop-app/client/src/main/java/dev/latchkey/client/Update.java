package dev.latchkey.client;

import dev.latchkey.protocol.release.Version;
import dev.latchkey.protocol.token.UpdateClaims;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;

/** A newer version that the license covers. */
public final class Update {
  /** How far {@link #install} got. Later releases may add constants. */
  public enum Installation {
    /** The system's package manager has finished. The new version runs from the next start. */
    INSTALLED,
    /** The system's installer has the file. It may need the app to be closed. */
    STARTED,
    /** No installer here takes this kind of file, so the user has to open it. */
    LEFT_TO_USER
  }

  /** Hears of a download a few times a second, on the thread that downloads. */
  public interface Progress {
    /** Returns false to pause. */
    boolean proceed(long bytesSoFar);
  }

  private final ChangeCoordinator coordinator;
  private final UpdateClaims.Offered offered;
  private final boolean verifiable;
  private final Locale locale;

  Update(
      ChangeCoordinator coordinator,
      UpdateClaims.Offered offered,
      boolean verifiable,
      Locale locale) {
    this.coordinator = coordinator;
    this.offered = offered;
    this.verifiable = verifiable;
    this.locale = locale;
  }

  public Version version() {
    return offered.version();
  }

  public LocalDate date() {
    return offered.date();
  }

  /** Plain text, which may be empty. */
  public String notes() {
    return offered.notes();
  }

  /** In bytes. */
  public long size() {
    return offered.size();
  }

  /** False in a build without a {@code releaseKey}: open {@link UpdateCheck#downloadPage} then. */
  public boolean isInstallable() {
    return verifiable;
  }

  /**
   * Downloads the file and verifies it. After a pause, a failure or a restart, it goes on from
   * where it was. A pause is a failure of the kind {@link Problem.Kind#DOWNLOAD_PAUSED}.
   */
  public Outcome<Path> download(Progress progress) {
    return coordinator.ask(
        services -> services.online().updates().download(offered, locale, progress::proceed));
  }

  /**
   * Hands the file to the system's installer, which may ask for a password. It first downloads what
   * is missing, and checks the file and the license once more.
   */
  public Outcome<Installation> install() {
    return coordinator.askSynced(
        services ->
            Installation.valueOf(services.online().updates().install(offered, locale).name()));
  }
}
