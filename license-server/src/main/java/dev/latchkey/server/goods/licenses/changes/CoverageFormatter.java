package dev.latchkey.server.goods.licenses.changes;

import dev.latchkey.server.goods.licenses.issuing.TermsFormatter;
import dev.latchkey.server.goods.licenses.rules.ChangeObstacle;
import dev.latchkey.server.goods.licenses.rules.Coverage;
import dev.latchkey.server.goods.licenses.rules.PaidChange;
import dev.latchkey.server.goods.licenses.rules.Span;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import java.util.ArrayList;
import java.util.List;

/** Says in whole sentences how a license differs after a change or a refund. */
public final class CoverageFormatter {
  private CoverageFormatter() {}

  /** Before the money moves. */
  static List<String> future(Coverage before, Coverage after, Texts texts) {
    return differences("change.will.", before, after, texts);
  }

  /** What has become of a paid change. It names no code, since the payer may be a stranger. */
  public static List<String> outcome(PaidChange change, Texts texts) {
    if (change.units() == 0) {
      return List.of(texts.get("change.taken_back"));
    }
    if (change.obstacle() != null) {
      return List.of(texts.get("change.not_applied", reason(change.obstacle())));
    }
    List<String> sentences = differences("change.did.", change.before(), change.after(), texts);
    if (change.units() < change.quantity()) {
      sentences.add(
          texts.format(
              "change.partly_taken_back",
              List.of(change.quantity() - change.units(), change.quantity())));
    }
    return sentences;
  }

  /** A clause, for the messages that go on to name the next step. */
  static Message reason(ChangeObstacle obstacle) {
    return Message.of(
        "change.obstacle." + EnumNames.name(obstacle),
        ChangeObstacle.MAX_YEARS,
        ChangeObstacle.MAX_CHANGES);
  }

  private static List<String> differences(
      String tense, Coverage before, Coverage after, Texts texts) {
    List<String> sentences = new ArrayList<>();
    if (!after.productId().equals(before.productId())) {
      sentences.add(texts.get(tense + "product", texts.of(after.productName())));
    }
    if (!after.term().equals(before.term())) {
      sentences.add(span(tense + "term", after.term(), texts));
    }
    if (!after.updates().equals(before.updates())) {
      sentences.add(span(tense + "updates", after.updates(), texts));
    }
    if (after.seats() != before.seats()) {
      sentences.add(texts.format(tense + "seats", List.of(before.seats(), after.seats())));
    }
    return sentences;
  }

  private static String span(String key, Span span, Texts texts) {
    if (span.through() != null) {
      return texts.get(key + "_through", span.through());
    }
    return span.waiting() == null
        ? texts.get(key + "_endless")
        : texts.get(key + "_for", TermsFormatter.period(span.waiting(), texts));
  }
}
