package dev.latchkey.server.ui.console.overview;

import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import dev.latchkey.server.ui.console.reports.Chart;
import dev.latchkey.server.ui.console.reports.NumberFormats;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one figure of the overview shows. Each figure is fetched by itself, so none waits for
 * another. Every {@code records} is the path of the list behind a number.
 */
public record Card(
    List<Stat> stats, @Nullable Chart chart, List<Ranking> rankings, @Nullable String note) {
  /** A headline number. */
  public record Stat(String label, String value, @Nullable String records) {
    public static Stat of(String label, long count, String records) {
      return new Stat(label, NumberFormats.grouped(count), records);
    }
  }

  /** Horizontal bars, on the scale of the longest. The heading may be empty. */
  public record Ranking(String heading, List<Share> shares) {
    public String widthOf(Share share) {
      long most = shares.stream().mapToLong(Share::count).max().orElse(0);
      return Math.max(share.count() * 100 / Math.max(most, 1), 1) + "%";
    }
  }

  /** One bar of a ranking. */
  public record Share(String label, long count, String records) {}

  @CheckedTemplate(basePath = "ui/console/overview")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance cards(ConsoleLayout f, List<Card> cards);
  }

  public Card(List<Stat> stats, @Nullable Chart chart, List<Ranking> rankings) {
    this(stats, chart, rankings, null);
  }

  /** Says why there is nothing to draw. */
  public static Card none(String note) {
    return new Card(List.of(), null, List.of(), note);
  }

  /** The reply of a route under {@code /console/figures}. */
  public static Response show(ConsoleLayout frame, Card card) {
    return show(frame, List.of(card));
  }

  static Response show(ConsoleLayout frame, List<Card> cards) {
    return ConsoleLayoutFactory.show(Templates.cards(frame, cards));
  }
}
