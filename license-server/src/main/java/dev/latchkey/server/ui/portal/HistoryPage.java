package dev.latchkey.server.ui.portal;

import dev.latchkey.server.goods.credits.spending.EntryFilter;
import dev.latchkey.server.goods.credits.spending.StatementService;
import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.ui.forms.FormError;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The ledger of the account that is signed in. */
@Path("/")
@Access(Permission.BUYER)
public class HistoryPage {
  private final PortalRenderer screen;
  private final StatementService statements;
  private final WalletPresenter balances;
  private final PageFactory pages;
  private final Vendor vendor;

  HistoryPage(
      PortalRenderer screen,
      StatementService statements,
      WalletPresenter balances,
      PageFactory pages,
      Vendor vendor) {
    this.screen = screen;
    this.statements = statements;
    this.balances = balances;
    this.pages = pages;
    this.vendor = vendor;
  }

  @GET
  @Path(LedgerPage.PATH)
  @Operation(hidden = true)
  public Response show(@BeanParam EntryFilter filter, RoutingContext request) {
    return screen.forOwner(request, account -> render(account, filter, request));
  }

  private Response render(Account account, EntryFilter filter, RoutingContext request) {
    Texts texts = Texts.of(request);
    StatementService.Statement statement = null;
    FormError error = FormError.NONE;
    try {
      statement = statements.of(account, filter).forOwner();
    } catch (Refusal refusal) {
      error = FormError.of(refusal, texts, List.of("unit", "kind", "from", "to"));
    }

    LedgerPage history =
        new LedgerPage(filter, balances.of(account, texts), statement, vendor.zone());
    return PageFactory.html(
            error.status(),
            PortalTemplates.history(pages.frame(request, history.address(0)), history, error))
        .build();
  }
}
