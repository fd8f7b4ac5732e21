package dev.latchkey.server.ui.console.products;

import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.api.CreditPackBody;
import dev.latchkey.server.sales.catalog.api.JobTermsBody;
import dev.latchkey.server.sales.catalog.api.LicenseChangeBody;
import dev.latchkey.server.sales.catalog.api.PlanBody;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form for a new product of one kind: product (a license), pack, plan, job or change. */
public record NewProduct(String kind, ProductBody blank) {
  static List<NewProduct> ofEachKind(@Nullable String app) {
    return Stream.of(Goods.Kind.values()).map(kind -> of(kind, app)).toList();
  }

  private static NewProduct of(Goods.Kind kind, @Nullable String app) {
    return switch (kind) {
      case LICENSE -> new NewProduct("product", ProductBody.blank(app));
      case PLAN ->
          new NewProduct(
              "plan",
              blank(app, null, new PlanBody(1, "P1M", 1, List.of(), null, Map.of()), null, null));
      case PACK ->
          new NewProduct("pack", blank(app, new CreditPackBody(null, null, 0), null, null, null));
      case JOB ->
          new NewProduct("job", blank(app, null, null, new JobTermsBody(100, Map.of()), null));
      case CHANGE ->
          new NewProduct(
              "change",
              blank(
                  app,
                  null,
                  null,
                  null,
                  new LicenseChangeBody(List.of(), null, null, null, null, null)));
    };
  }

  private static ProductBody blank(
      @Nullable String app,
      @Nullable CreditPackBody pack,
      @Nullable PlanBody plan,
      @Nullable JobTermsBody job,
      @Nullable LicenseChangeBody change) {
    return new ProductBody(
        null,
        app,
        ProductBody.Text.BLANK,
        null,
        null,
        Map.of(),
        null,
        pack,
        plan,
        job,
        change,
        true,
        true,
        null,
        null);
  }
}
