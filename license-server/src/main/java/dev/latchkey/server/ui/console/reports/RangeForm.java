package dev.latchkey.server.ui.console.reports;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page's choice of days.
 *
 * @param from as it was typed, if it was refused; so is {@code to}
 * @param days null when they were refused
 */
public record RangeForm(
    String from, String to, @Nullable DateRange days, FieldError error, List<Shortcut> shortcuts) {
  /** A common range; its label is the message {@code range.<name>}. */
  public record Shortcut(String name, DateRange days) {
    public static Shortcut last(String name, int days, LocalDate today) {
      return new Shortcut(name, new DateRange(today.minusDays(days - 1), today));
    }
  }

  public static RangeForm read(
      @Nullable String from,
      @Nullable String to,
      LocalDate today,
      List<Shortcut> shortcuts,
      Texts texts) {
    try {
      DateRange days = DateRange.parse(from, to, today);
      return new RangeForm(
          days.from().toString(), days.to().toString(), days, FieldError.NONE, shortcuts);
    } catch (Refusal refusal) {
      return new RangeForm(
          requireNonNullElse(from, ""),
          requireNonNullElse(to, ""),
          null,
          FieldError.of(refusal, texts),
          shortcuts);
    }
  }
}
