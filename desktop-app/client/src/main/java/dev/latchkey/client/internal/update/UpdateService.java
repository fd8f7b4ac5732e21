package dev.latchkey.client.internal.update;

import dev.latchkey.client.internal.license.LocalLicense;
import dev.latchkey.client.internal.license.StoredLicense;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.token.UpdateClaims;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongPredicate;

/** Takes an update from the server's answer to the system's installer. */
public final class UpdateService {
  private final InstalledApp app;
  private final UpdateApi server;
  private final LocalLicense license;
  private final DownloadFolder downloads;
  private final SystemInstaller installer;
  private final Dismissals dismissals;

  public UpdateService(
      InstalledApp app,
      UpdateApi server,
      LocalLicense license,
      DownloadFolder downloads,
      SystemInstaller installer,
      Dismissals dismissals) {
    this.app = app;
    this.server = server;
    this.license = license;
    this.downloads = downloads;
    this.installer = installer;
    this.dismissals = dismissals;
  }

  public UpdateClaims check(Locale locale) throws ProblemException {
    UpdateClaims answer = ask(locale);
    if (answer.release() == null) {
      downloads.clear();
    }
    return answer;
  }

  /** Whether the license on this computer would still work in that version. */
  public boolean isCovered(UpdateClaims.Offered offered) {
    return license
        .current()
        .filter(held -> !held.conditions().coversRelease(offered.date()))
        .isEmpty();
  }

  public boolean canVerify() {
    return app.releaseKeys() != null;
  }

  public Dismissals dismissals() {
    return dismissals;
  }

  public Path download(UpdateClaims.Offered offered, Locale locale, LongPredicate proceed)
      throws ProblemException {
    if (!canVerify()) {
      throw new ProblemException(ProblemCode.NO_RELEASE_KEY);
    } else if (!isCovered(offered)) {
      throw new ProblemException(ProblemCode.UPDATE_NOT_COVERED, offered.version());
    }
    try {
      return downloads.fetch(offered, proceed);
    } catch (ProblemException e) {
      e.rethrowUnless(ProblemCode.DOWNLOAD_REFUSED);
      // A link to a licensed file lasts an hour, and a pause can last longer.
      return downloads.fetch(stillOffered(offered, locale), proceed);
    }
  }

  public SystemInstaller.Result install(UpdateClaims.Offered offered, Locale locale)
      throws ProblemException {
    Path file = download(offered, locale, bytes -> true);
    try {
      // It may have been withdrawn since it was downloaded.
      stillOffered(offered, locale);
    } catch (ProblemException e) {
      if (!e.isOutage() && e.code() != ProblemCode.RATE_LIMITED) {
        throw e;
      }
    }
    return installer.install(file);
  }

  private UpdateClaims.Offered stillOffered(UpdateClaims.Offered before, Locale locale)
      throws ProblemException {
    UpdateClaims.Offered now = ask(locale).release();
    if (now == null || !now.artifactOf(app.id()).equals(before.artifactOf(app.id()))) {
      throw new ProblemException(ProblemCode.UPDATE_WITHDRAWN, before.version());
    }
    return now;
  }

  private UpdateClaims ask(Locale locale) throws ProblemException {
    ActivationCode code = license.current().map(StoredLicense::code).orElse(null);
    UpdateClaims answer = server.ask(app.request(installer.formats(), code), locale);
    if (answer.release() != null) {
      app.admit(answer.release());
    }
    return answer;
  }
}
