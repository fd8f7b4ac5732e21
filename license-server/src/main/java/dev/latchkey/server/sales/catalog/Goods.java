package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.http.EnumNames;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a payment for a product buys. Code that treats kinds differently switches on {@link #kind}
 * or calls {@link #match}, with no default, so that a new kind does not compile until every such
 * place handles it.
 */
public sealed interface Goods
    permits LicenseTerms, CreditPack, Plan, JobTerms, QuotedJob, LicenseChange {
  /** In the order of the shop's shelves. */
  enum Kind {
    LICENSE,
    PLAN,
    PACK,
    JOB,
    CHANGE;

    /** The end of its messages' keys. */
    public String key() {
      return EnumNames.name(this);
    }

    /** Whether one order can be for several units. */
    public boolean takesQuantity() {
      return switch (this) {
        case LICENSE, PACK, CHANGE -> true;
        case PLAN, JOB -> false;
      };
    }
  }

  Kind kind();

  /** Calls the function for this type. It stands in for the pattern switch that Java 17 lacks. */
  default <R extends @Nullable Object> R match(
      Function<LicenseTerms, R> license,
      Function<Plan, R> plan,
      Function<CreditPack, R> pack,
      Function<JobTerms, R> job,
      Function<QuotedJob, R> quoted,
      Function<LicenseChange, R> change) {
    return switch (kind()) {
      case LICENSE -> license.apply((LicenseTerms) this);
      case PLAN -> plan.apply((Plan) this);
      case PACK -> pack.apply((CreditPack) this);
      case JOB ->
          this instanceof JobTerms terms ? job.apply(terms) : quoted.apply((QuotedJob) this);
      case CHANGE -> change.apply((LicenseChange) this);
    };
  }

  /** The credits that one payment brings. */
  default List<CreditPack> credits() {
    return match(
        license -> List.of(),
        plan ->
            plan.allowances().stream()
                .map(each -> new CreditPack(each.unit(), each.amount(), 0))
                .toList(),
        List::of,
        job -> List.of(),
        quoted -> List.of(),
        change -> List.of());
  }

  /** The ids of the features that it unlocks. */
  default List<String> features() {
    return match(
        LicenseTerms::features,
        plan -> plan.license().features(),
        pack -> List.of(),
        job -> List.of(),
        quoted -> List.of(),
        change -> List.of());
  }
}
