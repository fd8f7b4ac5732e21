package dev.latchkey.finder.cli;

import dev.latchkey.client.internal.i18n.MessageBundle;
import java.util.Locale;

/** The keys of the command line's messages. */
enum Message {
  USAGE,
  NAME_THE_CONFIG,
  CONFIG_IGNORED,
  NO_DISPLAY,
  PATH_UNUSABLE,
  REQUEST_SAVED,
  DEACTIVATION_SAVED,
  DEACTIVATED,
  SEATS_IN_USE,
  THIS_COMPUTER,
  RELEASES_LEFT,
  NEXT_RELEASE,
  OWNER_FREES,
  NOT_ACTIVATED,
  TRIAL,
  DAYS_LEFT,
  LICENSED,
  EXPIRED,
  LOCKED,
  CODE,
  FEATURES,
  FLOATING_SEATS,
  SEATS,
  PERPETUAL,
  VALID_THROUGH,
  UPDATES_THROUGH,
  UP_TO_DATE,
  UPDATE_AVAILABLE,
  UPDATE_BY_HAND,
  UPDATE_VERIFIED,
  UPDATE_INSTALLED,
  UPDATE_STARTED,
  UPDATE_LEFT_TO_USER,
  UPDATE_UNCOVERED,
  UPDATE_RENEWAL;

  private static final MessageBundle BUNDLE = new MessageBundle(Message.class);

  String in(Locale locale, Object... arguments) {
    return BUNDLE.format(locale, this, arguments);
  }
}
