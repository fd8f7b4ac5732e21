package dev.latchkey.server.ui.portal;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.CodeSender;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The portal's front page, at whichever step of signing in a browser is. */
@Singleton
final class PortalRenderer {
  private final BuyerSessions buyers;
  private final CodeSender sender;
  private final PurchasesPresenter lists;
  private final PageFactory pages;

  PortalRenderer(
      BuyerSessions buyers, CodeSender sender, PurchasesPresenter lists, PageFactory pages) {
    this.buyers = buyers;
    this.sender = sender;
    this.lists = lists;
    this.pages = pages;
  }

  /** A page for someone who is signed in. Any other browser is asked to sign in. */
  Response forOwner(RoutingContext request, Function<Account, Response> page) {
    Optional<Account> account = buyers.signedIn(request);
    if (account.isEmpty() && !PageFactory.wantsHtml(request)) {
      throw new Refusal(ErrorCode.UNAUTHORIZED);
    }

    return account.map(page).orElseGet(() -> pages.redirect("/portal"));
  }

  Response render(
      String typed, ReturnPath next, @Nullable Refusal refusal, RoutingContext request) {
    Page page = pages.frame(request, next.whileSigningIn());
    String error = refusal == null ? null : refusal.explain(page.t());
    String csrf = buyers.csrfToken(request).reveal();
    TemplateInstance content =
        buyers
            .signedIn(request)
            .map(
                account ->
                    PortalTemplates.purchases(page, lists.of(account, page.t()), csrf, error))
            .or(
                () ->
                    buyers
                        .waiting(request)
                        .map(handle -> PortalTemplates.askCode(page, handle, next, csrf, error)))
            .orElseGet(
                () -> PortalTemplates.askEmail(page, typed, sender.reachesPhones(), next, error));
    return PageFactory.html(refusal == null ? 200 : refusal.code().status(), content).build();
  }
}
