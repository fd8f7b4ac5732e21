package dev.latchkey.embeddedstore.file;

import java.nio.file.Path;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.ResourceBundle;
import java.util.ResourceBundle.Control;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The store cannot start. Each language has one line that gives the cause and the next step. */
public final class EmbeddedStoreException extends Exception {
  private static final String BUNDLE = "dev.latchkey.embeddedstore.file.messages";
  private static final String IN_USE = "operator.in_use";

  private final String key;
  private final String[] arguments;

  private EmbeddedStoreException(
      String key, @Nullable Throwable cause, @Nullable Object... arguments) {
    super(null, cause);
    this.key = key;
    this.arguments = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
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
    String text;
    try {
      text =
          ResourceBundle.getBundle(
                  BUNDLE, locale, Control.getNoFallbackControl(Control.FORMAT_PROPERTIES))
              .getString(key);
    } catch (MissingResourceException e) {
      text = ResourceBundle.getBundle(BUNDLE, Locale.ENGLISH).getString(key);
    }
    for (int i = 0; i < arguments.length; i++) {
      text = text.replace("{" + i + "}", arguments[i]);
    }
    return text;
  }

  static EmbeddedStoreException inUse(Path folder) {
    return new EmbeddedStoreException(IN_USE, null, folder);
  }

  static EmbeddedStoreException notWritable(Path path, Exception cause) {
    return new EmbeddedStoreException(
        "operator.not_writable", cause, path, cause.getClass().getSimpleName());
  }

  static EmbeddedStoreException notPrivate(Path folder, Exception cause) {
    return new EmbeddedStoreException(
        "operator.not_private", cause, folder, cause.getClass().getSimpleName());
  }

  public static EmbeddedStoreException damaged(Path file, RuntimeException cause) {
    return new EmbeddedStoreException("operator.damaged", cause, file);
  }

  public static EmbeddedStoreException cannotListen(Path folder, Throwable cause) {
    return new EmbeddedStoreException("operator.cannot_listen", cause, folder, cause.getMessage());
  }
}
