package dev.latchkey.server.goods.credits.spending;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A balance at the end of each day from {@code from} to {@code to}. */
public record BalanceTrend(LocalDate from, LocalDate to, List<Long> balances) {
  private static final int WIDTH = 300;
  private static final int HEIGHT = 60;
  private static final int MARGIN = 3;

  public long highest() {
    return Collections.max(balances);
  }

  /** For an SVG polyline in a box of 300 by 60. */
  public String points() {
    long top = Math.max(1, highest());
    return IntStream.range(0, balances.size())
        .mapToObj(
            day ->
                day * WIDTH / (balances.size() - 1)
                    + ","
                    + (HEIGHT - MARGIN - balances.get(day) * (HEIGHT - 2 * MARGIN) / top))
        .collect(Collectors.joining(" "));
  }
}
