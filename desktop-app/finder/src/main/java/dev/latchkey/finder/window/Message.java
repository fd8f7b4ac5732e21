package dev.latchkey.finder.window;

import dev.latchkey.client.internal.i18n.MessageBundle;
import java.util.Locale;

/** The keys of the window's messages. */
enum Message {
  FREE,
  PRO,
  TRIAL,
  TRIAL_LAST_DAY,
  DARK,
  GET_PRO,
  LICENSE,
  FOLDER,
  FOLDER_PROMPT,
  CHOOSE,
  FIND,
  FIND_PROMPT,
  SEARCH,
  STOP,
  SEARCHING,
  INTRO_FREE,
  INTRO_PRO,
  LIMITS,
  NEED_FOLDER,
  NEED_QUERY,
  FAILED,
  NO_HITS,
  SUMMARY,
  STOPPED,
  TOO_MANY_HITS,
  TOO_MANY_FILES,
  PDFS_SKIPPED,
  EXPORT,
  EXPORT_COST,
  EXPORT_FILE,
  EXPORT_HEADINGS,
  EXPORTING,
  EXPORTED,
  EXPORT_UNWRITABLE,
  EXPORT_OFFLINE,
  EXPORT_FAILED,
  LINE,
  PAGE,
  UNREAD,
  NO_ACCESS,
  TOO_LARGE,
  UNKNOWN_ENCODING,
  PDF_DAMAGED,
  PDF_LOCKED,
  PDF_WITHOUT_TEXT;

  private static final MessageBundle BUNDLE = new MessageBundle(Message.class);

  String in(Locale locale, Object... arguments) {
    return BUNDLE.format(locale, this, arguments);
  }
}
