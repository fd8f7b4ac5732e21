package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.backoffice.reports.CurrencyFigures;
import dev.latchkey.server.backoffice.reports.Totals;
import dev.latchkey.server.platform.values.Money;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Daily income above a baseline and refunds below it, on one scale. Across is in percent and down
 * in pixels, so the chart stretches and its text does not.
 */
public record Chart(int baseline, List<Rule> rules, List<Column> columns) {
  private static final int TOP = 10;
  private static final int HEIGHT = 190;
  private static final int MOST_STEPS = 4;
  private static final int MOST_LABELS = 5;

  /** A line across, at a round amount. */
  public record Rule(int y, String label) {}

  /** One day: its two bars, and its date where there is room. */
  public record Column(
      LocalDate day,
      Totals totals,
      String left,
      String middle,
      String width,
      int top,
      int up,
      int down,
      @Nullable String label) {}

  static Chart of(CurrencyFigures figures) {
    long income = highest(figures, Totals::income);
    long refunds = highest(figures, Totals::refunds);
    long step = roundStep(income + refunds);
    long ceiling = Math.max((income + step - 1) / step, 1) * step;
    double scale = (double) HEIGHT / (ceiling + refunds);
    int baseline = TOP + pixels(ceiling, scale);
    List<Rule> rules =
        LongStream.iterate(ceiling, amount -> amount >= -refunds, amount -> amount - step)
            .mapToObj(
                amount ->
                    new Rule(
                        TOP + pixels(ceiling - amount, scale),
                        NumberFormats.grouped(new Money(amount, figures.currency()))
                            .replaceFirst("\\.0+$", "")))
            .toList();
    return new Chart(
        baseline,
        rules,
        IntStream.range(0, figures.days().size())
            .mapToObj(index -> column(figures.days(), index, baseline, scale))
            .toList());
  }

  private static Column column(
      List<CurrencyFigures.Line<LocalDate>> days, int index, int baseline, double scale) {
    LocalDate day = days.get(index).key();
    Totals totals = days.get(index).totals();
    double slot = 100.0 / days.size();
    double width = Math.min(slot * 0.72, 6);
    double middle = slot * (index + 0.5);
    int up = pixels(totals.income().minorUnits(), scale);
    int labelEvery = (days.size() + MOST_LABELS - 1) / MOST_LABELS;
    return new Column(
        day,
        totals,
        percent(middle - width / 2),
        percent(middle),
        percent(width),
        baseline - up,
        up,
        pixels(totals.refunds().minorUnits(), scale),
        index % labelEvery == 0 ? day.toString().substring("2000-".length()) : null);
  }

  private static long highest(CurrencyFigures figures, Function<Totals, Money> amount) {
    return figures.days().stream()
        .mapToLong(line -> amount.apply(line.totals()).minorUnits())
        .max()
        .orElse(0);
  }

  /** The least of 1, 2, 5, 10, 20… that covers the span in a few steps. */
  private static long roundStep(long span) {
    for (long power = 1; ; power *= 10) {
      for (long step : List.of(power, 2 * power, 5 * power)) {
        if (step * MOST_STEPS >= span) {
          return step;
        }
      }
    }
  }

  /** Rounded up, so that the smallest sale still shows. */
  private static int pixels(long minorUnits, double scale) {
    return (int) Math.ceil(minorUnits * scale);
  }

  private static String percent(double value) {
    return Math.round(value * 1_000) / 1_000.0 + "%";
  }
}
