package dev.latchkey.embeddedstore.file;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;

/** The store cannot start. Each language has one line that gives the cause and the next step. */
public final class EmbeddedStoreException extends Exception {
  private static final String IN_USE = "operator.in_use";

  private final String key;
  private final transient List<Object> arguments;

  private EmbeddedStoreException(
      String key, @Nullable Throwable cause, @Nullable Object... arguments) {
    super(null, cause);
    this.key = key;
    this.arguments = Arrays.asList(arguments);
  }

  /** Whether another server has the store open. */
  public boolean isInUse() {
    return key.equals(IN_USE);
  }

  @Override
  public String getMessage() {
    return messageIn(Locale.ENGLISH);
  }

  /** In English where the language has no bundle, or its bundle lacks the message. */
  public String messageIn(Locale locale) {
    return Messages.format(
        locale,
        key,
        arguments.stream()
            .map(value -> value instanceof Damage damage ? damage.in(locale) : "" + value)
            .toArray(String[]::new));
  }

  static EmbeddedStoreException inUse(Path folder) {
    return new EmbeddedStoreException(IN_USE, null, folder);
  }

  static EmbeddedStoreException notWritable(Path path, Exception cause) {
    if (FileRecovery.isFullDisk(path, cause)) {
      return new EmbeddedStoreException(
          "operator.disk_full", cause, path, FileRecovery.ROOM_MEGABYTES);
    }
    return new EmbeddedStoreException(
        "operator.not_writable", cause, path, cause.getClass().getSimpleName());
  }

  static EmbeddedStoreException notPrivate(Path folder, Exception cause) {
    return new EmbeddedStoreException(
        "operator.not_private", cause, folder, cause.getClass().getSimpleName());
  }

  /** Tells a failed write from a file that makes no sense. */
  public static EmbeddedStoreException opening(Path file, Throwable cause) {
    if (cause instanceof MVStoreException failure
        && failure.getErrorCode() == DataUtils.ERROR_WRITING_FAILED) {
      return notWritable(file, failure);
    }
    return new EmbeddedStoreException("operator.damaged", cause, file, file.getParent());
  }

  public static EmbeddedStoreException damaged(Path file, List<Damage> damage) {
    return new EmbeddedStoreException("operator.damaged_in_part", null, file, damage.get(0));
  }

  static EmbeddedStoreException missing(Path file) {
    return new EmbeddedStoreException("operator.missing", null, file, file.getParent());
  }

  static EmbeddedStoreException notReadable(Path file, Exception cause) {
    if (cause instanceof MVStoreException failure
        && failure.getErrorCode() == DataUtils.ERROR_FILE_LOCKED) {
      return inUse(requireNonNull(file.getParent()));
    }
    return new EmbeddedStoreException(
        "operator.not_readable", cause, file, FileRecovery.rootCause(cause));
  }

  static EmbeddedStoreException behind(Path file, CommitMark mark) {
    return new EmbeddedStoreException("operator.behind", null, file, file.getParent(), mark.path());
  }

  public static EmbeddedStoreException cannotListen(Path folder, Exception cause) {
    if (FileRecovery.isFullDisk(folder, cause)) {
      return notWritable(folder, cause);
    }
    return new EmbeddedStoreException("operator.cannot_listen", cause, folder, cause.getMessage());
  }
}
