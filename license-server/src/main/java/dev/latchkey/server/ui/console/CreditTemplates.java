package dev.latchkey.server.ui.console;

import dev.latchkey.server.goods.subscriptions.SubscriptionView;
import dev.latchkey.server.sales.accounts.AccountView;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** The templates about credits and accounts, checked against these types at build time. */
@CheckedTemplate(basePath = "ui/console")
final class CreditTemplates {
  private CreditTemplates() {}

  static native TemplateInstance holder(
      ConsoleLayout f,
      AccountView account,
      List<CustomerAccountPages.Balance> balances,
      List<SubscriptionView> subscriptions,
      LedgerTable ledger);
}
