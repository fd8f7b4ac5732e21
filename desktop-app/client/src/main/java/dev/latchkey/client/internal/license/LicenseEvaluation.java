package dev.latchkey.client.internal.license;

import dev.latchkey.client.LicenseStatus.State;
import dev.latchkey.client.Problem;
import dev.latchkey.client.Problem.Kind;
import dev.latchkey.client.internal.WordedProblem;
import dev.latchkey.protocol.token.Conditions;
import dev.latchkey.protocol.token.Validity;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The one decision of what a held license is worth now. It is on the start-up path, so it uses no
 * lambda and joins no strings with {@code +}.
 *
 * @param problem why it is locked, or about to be
 */
public record LicenseEvaluation(State state, @Nullable Problem problem) {
  public static LicenseEvaluation of(StoredLicense license, @Nullable LocalDate releaseDate) {
    if (license.isSpent()) {
      return ofSpent(license);
    }
    Conditions conditions = license.conditions();
    if (releaseDate != null && !conditions.coversRelease(releaseDate)) {
      return new LicenseEvaluation(
          State.LOCKED,
          dated(
              Kind.VERSION_NOT_COVERED,
              "该授权包含 {day} 及之前发布的版本，当前版本较新。请购买新的授权，或改用较早的版本。",
              "This license covers versions released through {day}, and this one is newer. Buy a new license, or go back to an earlier version.",
              conditions.updatesThrough()));
    }
    if (license.isTrial()) {
      return new LicenseEvaluation(State.TRIAL, null);
    }
    if (conditions.graceThrough() != null && isOver(license.validity().validThrough(), license)) {
      return new LicenseEvaluation(
          State.GRACE,
          dated(
              Kind.GRACE_PERIOD,
              "授权已到期，宽限期至 {day}。请在此之前续费。",
              "The term has ended; the license still works through {day}. Renew it before then.",
              conditions.graceThrough()));
    }
    return new LicenseEvaluation(State.ACTIVE, null);
  }

  boolean unlocks() {
    return state == State.ACTIVE || state == State.TRIAL || state == State.GRACE;
  }

  private static LicenseEvaluation ofSpent(StoredLicense license) {
    LocalDate graceThrough = license.conditions().graceThrough();
    LocalDate lastDay = graceThrough != null ? graceThrough : license.validity().validThrough();
    StoredLicense.Lock lock = license.lock();
    if (lock == StoredLicense.Lock.OTHER_MACHINE) {
      return locked(
          Kind.OTHER_MACHINE,
          "该授权是在另一台电脑的硬件上激活的。请联网后刷新授权，或在本机重新激活。",
          "This license was activated on other hardware. Go online and refresh, or activate this computer again.");
    } else if (license.isTrial()) {
      return new LicenseEvaluation(State.EXPIRED, LicenseProblems.trialEnded());
    } else if (lock == StoredLicense.Lock.SUSPENDED) {
      return new LicenseEvaluation(State.LOCKED, LicenseProblems.suspended());
    } else if (lock == StoredLicense.Lock.TERM_ENDED || isOver(lastDay, license)) {
      return new LicenseEvaluation(State.EXPIRED, LicenseProblems.expired());
    } else if (lock == StoredLicense.Lock.NO_SEAT) {
      return new LicenseEvaluation(State.LOCKED, noFloatingSeat());
    } else if (license.isFloating()) {
      return locked(
          Kind.LEASE_LAPSED,
          "本机当前未占用浮动名额。请保持联网，本软件运行时会自动获取，也可立即刷新授权。",
          "This computer holds no floating seat now. Stay online and the running app takes one by itself, or refresh.");
    }
    return locked(
        Kind.CHECK_IN_NEEDED,
        "该授权需要定期联网验证。请联网后刷新授权，或重新进行离线激活。",
        "This license has been offline for too long. Go online and refresh, or activate offline again.");
  }

  static Problem noFloatingSeat() {
    return new WordedProblem(
        Kind.SEATS_EXHAUSTED,
        "所有浮动名额都在使用中。请在另一台设备上退出本软件，本机随后会自动解锁。",
        "All floating seats are in use. Close the app on another computer, and this one unlocks by itself.");
  }

  private static boolean isOver(@Nullable LocalDate day, StoredLicense license) {
    return day != null && !license.latestSeen().isBefore(Validity.endOf(day));
  }

  private static LicenseEvaluation locked(Kind kind, String zh, String en) {
    return new LicenseEvaluation(State.LOCKED, new WordedProblem(kind, zh, en));
  }

  private static Problem dated(Kind kind, String zh, String en, @Nullable LocalDate day) {
    String text = String.valueOf(day);
    return new WordedProblem(kind, zh.replace("{day}", text), en.replace("{day}", text));
  }
}
