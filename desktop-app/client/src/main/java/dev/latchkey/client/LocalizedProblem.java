package dev.latchkey.client;

import dev.latchkey.client.Problem.Kind;
import dev.latchkey.client.internal.problem.ProblemDetail;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** A failure as an app sees it, where several causes may be of one {@link Problem.Kind}. */
record LocalizedProblem(ProblemDetail detail) implements Problem {
  static <T> Outcome<T> failure(ProblemDetail detail) {
    return new Outcome.Failure<>(new LocalizedProblem(detail));
  }

  @Override
  public Kind kind() {
    return switch (detail.code()) {
      case TRIAL_NOT_NEEDED -> Kind.TRIAL_UNAVAILABLE;
      case TRIAL_HAS_NO_CODE -> Kind.NO_LICENSE;
      case RETIRED_KEY -> Kind.UNTRUSTED_ANSWER;
      case REFUSAL_UNCONFIRMED, NOT_REDEEMABLE, CODE_USED -> Kind.REFUSED;
      case NO_FLOATING_SEAT -> Kind.SEATS_EXHAUSTED;
      case RELEASE_LIMIT_UNTIL -> Kind.RELEASE_LIMIT_REACHED;
      case ADDRESS_INVALID -> Kind.EMAIL_INVALID;
      case FILE_DAMAGED, FILE_NEWER -> Kind.FILE_UNUSABLE;
      case FILE_UNREADABLE, FILE_UNWRITABLE, FOLDER_NAME_UNREADABLE, DOWNLOAD_NOT_SAVED ->
          Kind.STORAGE_FAILED;
      case NO_MACHINE_ID_ON_LINUX -> Kind.NO_MACHINE_ID;
      case IMPORT_TOO_LARGE,
          IMPORT_NOT_A_LICENSE,
          IMPORT_IS_REQUEST,
          IMPORT_NOT_REQUESTED,
          IMPORT_WRONG_DEVICE,
          IMPORT_WRONG_APP,
          IMPORT_DAMAGED ->
          Kind.IMPORT_REFUSED;
      case UPDATES_NOT_SERVED -> Kind.SERVER_TOO_OLD;
      case VERSION_UNKNOWN, PLATFORM_UNKNOWN, NO_RELEASE_KEY -> Kind.UPDATES_UNAVAILABLE;
      case UPDATE_UNSIGNED, UPDATE_UNFIT, UPDATE_ALTERED -> Kind.UPDATE_REFUSED;
      case UPDATE_NOT_COVERED -> Kind.VERSION_NOT_COVERED;
      case DOWNLOAD_BROKEN, DOWNLOAD_REFUSED, DOWNLOAD_UNDER_WAY -> Kind.DOWNLOAD_FAILED;
      case INSTALLER_FAILED, INSTALL_NEEDS_ROOT, PACKAGE_REFUSED -> Kind.INSTALL_FAILED;
      default -> Kind.valueOf(detail.code().name());
    };
  }

  @Override
  public String message(Locale locale) {
    return detail.message(locale);
  }

  @Override
  public Optional<Duration> retryAfter() {
    return Optional.ofNullable(detail.retryAfter());
  }

  @Override
  public boolean isNetworkFailure() {
    return detail.code().isNetworkFailure();
  }

  @Override
  public String toString() {
    return kind() + ": " + message(Locale.ENGLISH);
  }
}
