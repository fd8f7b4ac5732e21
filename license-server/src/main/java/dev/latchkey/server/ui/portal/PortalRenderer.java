package dev.latchkey.server.ui.portal;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.CodeSender;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.ui.forms.FormError;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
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

  /** What the forms for signing in show again. */
  record Typed(String email, String code) {
    static final Typed NOTHING = new Typed("", "");
  }

  /** A page for someone who is signed in. Any other browser signs in, and then comes back. */
  Response forOwner(RoutingContext request, Function<Account, Response> page) {
    String query = request.request().query();
    ReturnPath back = ReturnPath.to(request.normalizedPath() + (query == null ? "" : "?" + query));

    return signedIn(request).map(page).orElseGet(() -> pages.redirect(back.whileSigningIn()));
  }

  /** Makes a form's change, or has {@code refused} show its page again. */
  Response forForm(
      RoutingContext request,
      @Nullable String csrf,
      ReturnPath back,
      Function<Account, Response> change,
      BiFunction<Account, Refusal, Response> refused) {
    Account account = signedIn(request).orElse(null);
    if (account == null) {
      return render(
          Typed.NOTHING,
          back,
          Refusal.because(ErrorCode.UNAUTHORIZED, "portal.session_ended"),
          request);
    }

    try {
      return change.apply(buyers.submitting(request, csrf));
    } catch (Refusal refusal) {
      if (refusal.code() != ErrorCode.CSRF_FAILED) {
        return refused.apply(account, refusal);
      }
      if (!PageFactory.wantsHtml(request)) {
        throw refusal;
      }

      return refused.apply(account, Refusal.because(ErrorCode.CSRF_FAILED, "portal.page_stale"));
    }
  }

  Response render(Typed typed, ReturnPath next, @Nullable Refusal refusal, RoutingContext request) {
    Page page = pages.frame(request, next.whileSigningIn());
    String csrf = buyers.csrfToken(request).reveal();
    // An older tab may send an address while this browser has got further.
    boolean aboutAddress = refusal != null && refusal.field().equals(Optional.of("email"));
    Optional<Account> account = buyers.signedIn(request).filter(any -> !aboutAddress);
    Optional<Handle> waiting = buyers.waiting(request).filter(any -> !aboutAddress);

    if (account.isPresent()) {
      Purchases mine = lists.of(account.get(), page.t());
      FormError error = FormError.of(refusal, page.t(), mine.ids());
      return reply(error, PortalTemplates.purchases(page, mine, csrf, error));
    }

    FormError error =
        FormError.of(refusal, page.t(), List.of(waiting.isPresent() ? "code" : "email"));
    return reply(
        error,
        waiting
            .map(handle -> PortalTemplates.askCode(page, handle, typed.code(), next, csrf, error))
            .orElseGet(
                () ->
                    PortalTemplates.askEmail(
                        page, typed.email(), sender.reachesPhones(), next, error)));
  }

  /** Only a person can be asked to sign in. */
  private Optional<Account> signedIn(RoutingContext request) {
    Optional<Account> account = buyers.signedIn(request);
    if (account.isEmpty() && !PageFactory.wantsHtml(request)) {
      throw new Refusal(ErrorCode.UNAUTHORIZED);
    }

    return account;
  }

  private static Response reply(FormError error, TemplateInstance content) {
    return PageFactory.html(error.status(), content).build();
  }
}
