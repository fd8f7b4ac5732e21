package dev.latchkey.server.sales.catalog.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A product's {@code plan} on the wire. The allowances are by unit. */
public record PlanBody(
    @Nullable Integer tier,
    @Nullable String period,
    @Nullable Integer seats,
    @Nullable List<String> features,
    @Nullable String grace,
    @Nullable Map<String, Integer> allowances) {
  private static final int MAX_UNITS = 10;

  static PlanBody of(Plan plan) {
    Map<String, Integer> allowances = new LinkedHashMap<>();
    plan.allowances()
        .forEach(each -> allowances.put(each.unit().value(), Math.toIntExact(each.amount())));
    LicenseTermsBody license = LicenseTermsBody.of(plan.license());
    return new PlanBody(
        plan.tier(),
        license.term(),
        license.seats(),
        license.features(),
        license.grace(),
        allowances);
  }

  Plan checked() {
    if (!Fields.required("plan.period", period).matches("P1M|P3M|P6M|P1Y")) {
      throw Refusal.invalidField("plan.period", "choice", "P1M, P3M, P6M, P1Y");
    }
    Map<String, Integer> perUnit = allowances == null ? Map.of() : allowances;
    Fields.list("plan.allowances", List.copyOf(perUnit.keySet()), MAX_UNITS);
    return new Plan(
        Fields.number("plan.tier", requireNonNullElse(tier, 1), 1, 100),
        new LicenseTermsBody(
                requireNonNullElse(seats, 1), features, period, grace, null, null, null, null, null)
            .checked("plan"),
        perUnit.entrySet().stream().map(PlanBody::allowance).toList());
  }

  private static Plan.Allowance allowance(Map.Entry<String, Integer> entry) {
    String field = "plan.allowances." + PlainText.line(entry.getKey(), 64);
    return new Plan.Allowance(
        new Unit(Fields.id(field, entry.getKey())),
        Fields.number(field, entry.getValue(), 1, Unit.MAX_AMOUNT));
  }
}
