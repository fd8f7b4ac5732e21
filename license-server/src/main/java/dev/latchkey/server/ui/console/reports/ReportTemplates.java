package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.backoffice.reports.CreditFigures;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.ui.console.ConsoleLayout;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reports' templates, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/console/reports")
final class ReportTemplates {
  private ReportTemplates() {}

  static native TemplateInstance finance(
      ConsoleLayout f,
      DateRange days,
      List<ReportPages.Shortcut> shortcuts,
      List<CurrencySection> sheets,
      List<CreditFigures> credits);

  static native TemplateInstance orders(
      ConsoleLayout f,
      ReportPages.Form form,
      List<OrderView> orders,
      boolean first,
      @Nullable String older);
}
