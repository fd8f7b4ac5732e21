package dev.latchkey.server.platform.store;

import com.mongodb.MongoConfigurationException;
import com.mongodb.MongoIncompatibleDriverException;
import com.mongodb.MongoSecurityException;
import com.mongodb.MongoServerException;
import com.mongodb.MongoSocketOpenException;
import com.mongodb.MongoTimeoutException;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.StartRefused;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Why a database cannot be used at the start, with advice under {@code store_failure.<name>}. */
public enum StoreFailure {
  NO_ANSWER,
  NO_PRIMARY,
  NOT_LISTENING,
  UNKNOWN_HOST,
  TLS,
  SIGN_IN,
  NOT_PERMITTED,
  TOO_OLD,
  DISK_FULL,
  COMMAND_FAILED,
  CUT_OFF;

  private static final int UNAUTHORIZED = 13;
  private static final int OUT_OF_DISK_SPACE = 14031;

  static StoreFailure of(Throwable failure) {
    if (isCausedBy(failure, SocketTimeoutException.class)
        || isCausedBy(failure, MongoTimeoutException.class)) {
      return NO_ANSWER;
    } else if (isCausedBy(failure, ConnectException.class)) {
      return NOT_LISTENING;
    } else if (isCausedBy(failure, UnknownHostException.class)
        || failure instanceof MongoConfigurationException) {
      return UNKNOWN_HOST;
    } else if (isCausedBy(failure, SSLException.class)) {
      return TLS;
    } else if (failure instanceof MongoSecurityException) {
      return SIGN_IN;
    } else if (failure instanceof MongoIncompatibleDriverException) {
      return TOO_OLD;
    } else if (failure instanceof MongoServerException refused) {
      return switch (refused.getCode()) {
        case UNAUTHORIZED -> NOT_PERMITTED;
        case OUT_OF_DISK_SPACE -> DISK_FULL;
        default -> COMMAND_FAILED;
      };
    }
    // Such as "no route to host", while the network is still coming up.
    return failure instanceof MongoSocketOpenException ? NO_ANSWER : CUT_OFF;
  }

  /** With the database's own error code where it gave one, since that may be the only clue. */
  public static StartRefused explain(Throwable failure, StoreSettings settings) {
    String code =
        failure instanceof MongoServerException refused
            ? " [MongoDB " + refused.getCode() + "]"
            : "";
    return of(failure).refusal(settings, code);
  }

  StartRefused refusal(StoreSettings settings) {
    return refusal(settings, "");
  }

  private StartRefused refusal(StoreSettings settings, String code) {
    String setting = settings.mongodb().isPresent() ? "MONGODB_URI" : "LATCHKEY_DATA";
    Message advice = Message.of("store_failure." + name().toLowerCase(Locale.ROOT));
    return StartRefused.because("operator.store.failed", setting, advice, code);
  }

  /** Whether waiting can help. */
  boolean mayPass() {
    return this == NO_ANSWER || this == NO_PRIMARY;
  }

  private static boolean isCausedBy(Throwable failure, Class<? extends Throwable> type) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(type::isInstance);
  }
}
