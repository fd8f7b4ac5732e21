package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Stacked bars for the days of a range, or for its weeks if it is long. Across is in percent and
 * down in pixels, so the chart stretches and its text does not.
 */
public record Chart(
    String title, List<Series> series, int baseline, List<Rule> rules, List<Column> columns) {
  private static final int TOP = 10;
  private static final int HEIGHT = 150;
  private static final int MOST_STEPS = 4;
  private static final int MOST_LABELS = 4;

  /** The colour of a series. */
  public enum Tone {
    MAIN,
    QUIET,
    BAD
  }

  /**
   * One kind of bar. A negative value hangs below the baseline.
   *
   * @param records the path that lists what some days' value is made of
   */
  public record Series(
      String label,
      Tone tone,
      ToLongFunction<LocalDate> valueOn,
      Function<DateRange, String> records) {
    public String style() {
      return "tone-" + EnumNames.name(tone);
    }

    private long sum(DateRange days) {
      return days.each().mapToLong(valueOn).sum();
    }
  }

  /** A line across, at a round value. */
  public record Rule(int y, String label) {}

  /** One day or week: its bars, and its date where there is room. */
  public record Column(
      String days,
      String left,
      String middle,
      String width,
      List<Bar> bars,
      @Nullable String label) {
    public boolean isEmpty() {
      return bars.stream().allMatch(bar -> bar.height() == 0);
    }
  }

  /** One series' part of a column. */
  public record Bar(Series series, String value, String records, int top, int height) {}

  public static Chart ofCounts(String title, DateRange days, List<Series> series) {
    return of(title, days, series, value -> NumberFormats.grouped(value));
  }

  /** The values are minor units. */
  public static Chart ofMoney(
      String title, DateRange days, CurrencyCode currency, List<Series> series) {
    return of(title, days, series, value -> NumberFormats.grouped(new Money(value, currency)));
  }

  private static Chart of(
      String title, DateRange days, List<Series> series, LongFunction<String> format) {
    List<DateRange> periods = days.periods();
    long highest = reach(periods, series, 1);
    long lowest = reach(periods, series, -1);
    long step = roundStep(highest + lowest);
    long ceiling = Math.max((highest + step - 1) / step, 1) * step;
    Scale scale = new Scale(ceiling, (double) HEIGHT / (ceiling + lowest), format);
    return new Chart(
        title,
        series,
        scale.y(0),
        LongStream.iterate(ceiling, value -> value >= -lowest, value -> value - step)
            .mapToObj(
                value -> new Rule(scale.y(value), format.apply(value).replaceFirst("\\.0+$", "")))
            .toList(),
        IntStream.range(0, periods.size())
            .mapToObj(index -> column(periods, index, scale.bars(periods.get(index), series)))
            .toList());
  }

  private static Column column(List<DateRange> periods, int index, List<Bar> bars) {
    DateRange days = periods.get(index);
    double slot = 100.0 / periods.size();
    double width = Math.min(slot * 0.72, 6);
    double middle = slot * (index + 0.5);
    int labelEvery = (periods.size() + MOST_LABELS - 1) / MOST_LABELS;
    return new Column(
        days.display(),
        percent(middle - width / 2),
        percent(middle),
        percent(width),
        bars,
        index % labelEvery == labelEvery / 2
            ? days.from().toString().substring("2000-".length())
            : null);
  }

  /** How far the tallest stack goes upwards, or downwards for the sign -1. */
  private static long reach(List<DateRange> periods, List<Series> series, int sign) {
    return periods.stream()
        .mapToLong(
            days -> series.stream().mapToLong(each -> Math.max(sign * each.sum(days), 0)).sum())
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

  private static String percent(double value) {
    return Math.round(value * 1_000) / 1_000.0 + "%";
  }

  private record Scale(long ceiling, double pixelsPerUnit, LongFunction<String> format) {
    int y(long value) {
      return TOP + pixels(ceiling - value);
    }

    List<Bar> bars(DateRange days, List<Series> series) {
      List<Bar> bars = new ArrayList<>();
      int above = y(0);
      int below = y(0);
      for (Series each : series) {
        long value = each.sum(days);
        int height = pixels(Math.abs(value));
        int top = value < 0 ? below : above - height;
        bars.add(new Bar(each, format.apply(value), each.records().apply(days), top, height));
        above = Math.min(above, top);
        below = Math.max(below, top + height);
      }
      return bars;
    }

    /** Rounded up, so that the smallest sale still shows. */
    private int pixels(long value) {
      return (int) Math.ceil(value * pixelsPerUnit);
    }
  }
}
