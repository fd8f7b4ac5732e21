package dev.latchkey.server.ui.forms;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Why a form was refused, and where its page says so.
 *
 * @param place the field or the record that it is about; empty for the top of the page
 * @param text null when nothing was refused
 * @param status the page's HTTP status
 */
public record FormError(String place, @Nullable String text, int status) {
  public static final FormError NONE = new FormError("", null, 200);

  /** An error about anything but the places that the page shows goes to its top. */
  public static FormError of(@Nullable Refusal refusal, Texts texts, Collection<String> shown) {
    return refusal == null
        ? NONE
        : new FormError(
            refusal.field().filter(shown::contains).orElse(""),
            refusal.explainPlainly(texts),
            refusal.code().status());
  }

  public @Nullable String at(String where) {
    return place.equals(where) ? text : null;
  }

  public @Nullable String atTop() {
    return at("");
  }
}
