package dev.latchkey.server.ui.portal;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.credits.spending.EntryFilter;
import dev.latchkey.server.goods.credits.spending.StatementService;
import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The ledger of the account that is signed in. */
@Path("/")
@Access(Permission.BUYER)
public class HistoryPage {
  private final BuyerSessions buyers;
  private final StatementService statements;
  private final WalletPresenter balances;
  private final PageFactory pages;
  private final Vendor vendor;

  HistoryPage(
      BuyerSessions buyers,
      StatementService statements,
      WalletPresenter balances,
      PageFactory pages,
      Vendor vendor) {
    this.buyers = buyers;
    this.statements = statements;
    this.balances = balances;
    this.pages = pages;
    this.vendor = vendor;
  }

  @GET
  @Path(LedgerPage.PATH)
  @Operation(hidden = true)
  public Response show(@BeanParam EntryFilter filter, RoutingContext request) {
    Optional<Account> account = buyers.signedIn(request);
    if (account.isEmpty()) {
      if (!PageFactory.wantsHtml(request)) {
        throw new Refusal(ErrorCode.UNAUTHORIZED);
      }
      return pages.redirect("/portal");
    }
    LedgerPage history =
        new LedgerPage(
            filter,
            balances.of(account.get(), Texts.of(request)),
            statements.of(account.get(), filter).forOwner(),
            vendor.zone());
    return PageFactory.html(
            200, PortalTemplates.history(pages.frame(request, history.address(0)), history))
        .build();
  }
}
