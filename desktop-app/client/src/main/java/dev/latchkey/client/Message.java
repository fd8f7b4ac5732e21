package dev.latchkey.client;

import dev.latchkey.client.internal.i18n.MessageBundle;
import java.util.Locale;

/** The keys of the client's messages other than those of a {@link Problem}. */
enum Message {
  CONFIG_UNREADABLE,
  CONFIG_NOT_BUNDLED,
  CONFIG_VALUE_MISSING,
  CONFIG_HAS_QUERY,
  CONFIG_NOT_HTTPS,
  CONFIG_NOT_A_DATE,
  CONFIG_NOT_A_URL,
  CONFIG_NOT_AN_APP_ID,
  CONFIG_NOT_A_KEY,
  CONFIG_NOT_A_VERSION,
  CONFIG_NOT_A_CHANNEL,
  CONFIG_NOT_A_RELEASE_KEY,
  OFFLINE_INSTRUCTIONS;

  String in(Locale locale, Object... arguments) {
    return MessageBundle.CLIENT.format(locale, this, arguments);
  }
}
