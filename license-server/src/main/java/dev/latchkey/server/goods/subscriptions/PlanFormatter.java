package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.Plan;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** A plan, as the shop, the portal and the mails put it. */
@Singleton
public final class PlanFormatter {
  private final UnitRepository units;

  PlanFormatter(UnitRepository units) {
    this.units = units;
  }

  /** Its period, its allowances and its seats, a phrase each. */
  public List<String> of(Plan plan, Texts texts) {
    List<String> words = new ArrayList<>();
    words.add(texts.get("plan.length", period(plan, texts)));
    words.addAll(allowances(plan, texts));
    words.add(texts.count("terms.seats", plan.license().seats()));
    return words;
  }

  /** As in "50 downloads per month". */
  public List<String> allowances(Plan plan, Texts texts) {
    return plan.allowances().stream()
        .map(
            each ->
                texts.format(
                    "plan.allowance",
                    List.of(
                        each.amount(),
                        texts.of(units.get(each.unit()).name()),
                        texts.get("plan.per." + plan.months()))))
        .toList();
  }

  public static String period(Plan plan, Texts texts) {
    return plan.months() == 12
        ? texts.count("terms.years", 1)
        : texts.count("terms.months", plan.months());
  }
}
