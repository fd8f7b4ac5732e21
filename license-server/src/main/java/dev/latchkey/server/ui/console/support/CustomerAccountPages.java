package dev.latchkey.server.ui.console.support;

import dev.latchkey.server.goods.credits.spending.BalanceTrend;
import dev.latchkey.server.goods.credits.spending.EntryFilter;
import dev.latchkey.server.goods.credits.spending.StatementService;
import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import dev.latchkey.server.goods.subscriptions.SubscriptionService;
import dev.latchkey.server.goods.subscriptions.SubscriptionView;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.AccountView;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** A customer's account: its balances, subscriptions and ledger. */
@Path("/")
@Access(Permission.READ)
public class CustomerAccountPages {
  private final ConsoleLayoutFactory layouts;
  private final AccountRepository accounts;
  private final WalletPresenter balances;
  private final StatementService statements;
  private final SubscriptionService subscriptions;

  CustomerAccountPages(
      ConsoleLayoutFactory layouts,
      AccountRepository accounts,
      WalletPresenter balances,
      StatementService statements,
      SubscriptionService subscriptions) {
    this.layouts = layouts;
    this.accounts = accounts;
    this.balances = balances;
    this.statements = statements;
    this.subscriptions = subscriptions;
  }

  @CheckedTemplate(basePath = "ui/console/support")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance account(
        ConsoleLayout f,
        AccountView account,
        List<Balance> balances,
        List<SubscriptionView> subscriptions,
        LedgerTable ledger);
  }

  /** A wallet and its last 30 days. */
  public record Balance(WalletView wallet, BalanceTrend trend) {}

  @GET
  @Path("/console/accounts/{id}")
  @Operation(hidden = true)
  public Response account(
      @RestPath String id, @BeanParam EntryFilter filter, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Account account = accounts.get(new AccountId(id));
    List<WalletView> wallets = balances.of(account, frame.t());
    LedgerTable ledger = ledger(account, filter, wallets, frame.t());
    Response page =
        ConsoleLayoutFactory.show(
            Templates.account(
                frame,
                AccountView.of(account),
                wallets.stream()
                    .map(
                        wallet ->
                            new Balance(wallet, statements.trend(account, new Unit(wallet.unit()))))
                    .toList(),
                subscriptions.of(account, frame.t()),
                ledger));
    return ledger.problem() == null
        ? page
        : Response.fromResponse(page).status(Response.Status.BAD_REQUEST).build();
  }

  private LedgerTable ledger(
      Account account, EntryFilter filter, List<WalletView> wallets, Texts texts) {
    try {
      return new LedgerTable(filter, statements.of(account, filter), wallets, null);
    } catch (Refusal refusal) {
      // The form has no field for the page.
      if (refusal.field().filter(field -> !field.equals("page")).isEmpty()) {
        throw refusal;
      }
      return new LedgerTable(
          filter,
          new StatementService.Statement(List.of(), 1, false),
          wallets,
          refusal.toProblem(texts));
    }
  }
}
