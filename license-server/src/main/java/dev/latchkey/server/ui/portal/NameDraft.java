package dev.latchkey.server.ui.portal;

import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.WebLink;

/** A seat's name that was typed and not saved, to be shown again. The seat is empty for none. */
public record NameDraft(String seat, String text) {
  static final NameDraft NONE = new NameDraft("", "");

  /** Longer than a name may be, and short enough for an address. */
  private static final int MAX_LENGTH = 100;

  public NameDraft {
    text = PlainText.line(text, MAX_LENGTH);
  }

  /** Carries it through signing in. */
  String query() {
    return seat.isEmpty()
        ? ""
        : "&draftSeat=" + WebLink.escape(seat) + "&draft=" + WebLink.escape(text);
  }
}
