package dev.latchkey.packager;

import dev.latchkey.client.internal.i18n.MessageBundle;
import java.util.Locale;

/** The keys of the packager's messages. */
enum Message {
  CONFIG_NEEDED,
  MACOS_VERSION,
  SETTING_MALFORMED,
  ICON_MISSING,
  TOOL_FAILED,
  JARS_MISSING,
  MAIN_CLASS_UNUSABLE,
  OTHER_VERSION;

  private static final MessageBundle BUNDLE = new MessageBundle(Message.class);

  String in(Locale locale, Object... arguments) {
    return BUNDLE.format(locale, this, arguments);
  }
}
