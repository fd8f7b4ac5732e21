package dev.latchkey.controls;

import dev.latchkey.client.internal.i18n.MessageBundle;
import java.util.Locale;

/** The keys of the panes' messages. */
enum Message {
  WINDOW_TITLE,
  ACTIVATE_HEADING,
  ACTIVATE_INTRO,
  CODE,
  ACTIVATE,
  BUY,
  LOST_CODE,
  WORKING,
  ACTIVE,
  EXPIRED,
  TERM,
  PERPETUAL,
  THROUGH,
  SEATS,
  ONE_SEAT,
  SEVERAL_SEATS,
  CONFIRMED,
  REFRESH,
  UP_TO_DATE,
  RENEW,
  OTHER_CODE,
  BACK,
  ASK_DEACTIVATE,
  DEACTIVATE_WARNING,
  DEACTIVATE,
  KEEP,
  NO_CODE_YET,
  TRY_FOR_DAYS,
  ENTER_CODE,
  TRIAL,
  TRIAL_ENDED,
  GRACE,
  LOCKED,
  TIME_LEFT,
  DAYS,
  TRIAL_END,
  UPDATES,
  FLOATING_SEATS,
  CHECK_IN_BY,
  ACTIVATED,
  MANAGE_DEVICES,
  DEVICES_HEADING,
  RELOAD,
  SEATS_IN_USE,
  UNNAMED,
  LAST_SEEN,
  THIS_COMPUTER,
  FREE_A_SEAT,
  ASK_FREE,
  FREE_SEAT_OF,
  FREE_WARNING,
  FREE,
  FREE_AND_ACTIVATE,
  CANCEL,
  FREED,
  RELEASES_LEFT,
  NEXT_RELEASE,
  ACTIVATE_OFFLINE,
  OFFLINE_INTRO,
  MAKE_REQUEST,
  STEP_SUBMIT,
  CARRY_REQUEST,
  REQUEST_QR,
  SAVE_FILE,
  SAVED,
  COPY,
  COPIED,
  STEP_IMPORT,
  BRING_BACK,
  IMPORT,
  LICENSE_FILES,
  ALL_FILES,
  DEACTIVATE_OFFLINE,
  OFFLINE_DEACTIVATE_WARNING,
  STEP_FREE,
  SHOWN_AGAIN,
  LAST_DEACTIVATION,
  PAY_WITH,
  EMAIL,
  CONTINUE,
  TRY_AGAIN,
  NOTHING_ON_SALE,
  OPEN_SHOP,
  PAY_HEADING,
  PAY_HOW,
  PAY_QR,
  PAY_IN_BROWSER,
  CHOOSE_AGAIN,
  WAITING,
  ORDER_EXPIRED,
  PAID,
  CODE_MAILED,
  CREDITS,
  CREDITS_LEFT,
  UNLIMITED,
  BALANCE_HELP,
  FREE_CREDITS,
  PURCHASED_CREDITS,
  PLAN_CREDITS,
  HELD_CREDITS,
  FREE_RENEWS,
  BUY_CREDITS,
  RECEIPT_EMAIL,
  WAITING_FOR_PACK,
  PACK_ORDER_EXPIRED,
  CREDITED,
  WHY_SIGN_IN,
  SIGN_IN,
  SIGN_OUT,
  SIGNED_IN_AS,
  SIGN_IN_INTRO,
  ADDRESS,
  SEND_CODE,
  CODE_SENT,
  ONE_TIME_CODE,
  NEW_CODE,
  UNEXPECTED;

  private static final MessageBundle BUNDLE = new MessageBundle(Message.class);

  static {
    // For an app that makes an explicit module of this jar, as jlink demands.
    Message.class
        .getModule()
        .addOpens(Message.class.getPackageName(), MessageBundle.class.getModule());
  }

  String in(Locale locale, Object... arguments) {
    return BUNDLE.format(locale, this, arguments);
  }

  /** The locale for dates inside these messages, which would look odd in another language. */
  static Locale localeOfDates(Locale locale) {
    Locale language = BUNDLE.languageFor(locale);
    return language.getLanguage().equals(locale.getLanguage()) ? locale : language;
  }
}
