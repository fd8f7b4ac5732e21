package dev.latchkey.server.ui.redeem;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.batches.redeem.CodeEntry;
import dev.latchkey.server.goods.batches.redeem.CodePreview;
import dev.latchkey.server.goods.batches.redeem.Redeemer;
import dev.latchkey.server.goods.batches.redeem.RedemptionService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.CodeSender;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.orders.checkout.PayerResolver;
import dev.latchkey.server.ui.forms.FormError;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jspecify.annotations.Nullable;

/** A code is entered, its buyer signs in and sees what it gives, and only then is it used. */
@Path(RedeemPages.PATH)
@Access(Permission.PUBLIC)
public class RedeemPages {
  static final String PATH = "/redeem";

  private final RedemptionService redemptions;
  private final EntryCookie kept;
  private final BuyerSessions buyers;
  private final CodeSender sender;
  private final PayerResolver payers;
  private final ClientAddressResolver addresses;
  private final PageFactory pages;

  RedeemPages(
      RedemptionService redemptions,
      EntryCookie kept,
      BuyerSessions buyers,
      CodeSender sender,
      PayerResolver payers,
      ClientAddressResolver addresses,
      PageFactory pages) {
    this.redemptions = redemptions;
    this.kept = kept;
    this.buyers = buyers;
    this.sender = sender;
    this.payers = payers;
    this.addresses = addresses;
    this.pages = pages;
  }

  /**
   * How far the browser has got with signing in.
   *
   * @param signedIn the name of its account
   * @param waiting where the code went that it may enter
   * @param typed what it has just sent in the field that the page shows
   * @param csrf goes with its forms
   */
  public record Visitor(
      @Nullable String signedIn, @Nullable String waiting, String typed, String csrf) {}

  @GET
  @Operation(hidden = true)
  public Response show(RoutingContext request) {
    return render(kept.read(request), "", null, request);
  }

  @POST
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response enter(
      @RestForm @DefaultValue("") String key,
      @RestForm @Nullable String license,
      RoutingContext request) {
    try {
      CodeEntry entry = CodeEntry.read(key, license, addresses.of(request));
      redemptions.preview(entry, redeemer(request), Texts.of(request));
      kept.keep(entry, request);
      return pages.redirect(PATH);
    } catch (Refusal refusal) {
      // With a license, the form was the second step's, and is shown again.
      return license == null
          ? blank(key, refusal, request)
          : render(
              Optional.of(CodeEntry.read(key, null, addresses.of(request))),
              license,
              refusal.at("license"),
              request);
    }
  }

  /** Unlike the portal, this mails someone who is no customer yet, so it takes a good code. */
  @POST
  @Path("/email")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response askForCode(@RestForm @DefaultValue("") String email, RoutingContext request) {
    return step(
        kept.read(request),
        "email",
        email,
        request,
        entry -> {
          Texts texts = Texts.of(request);
          redemptions.preview(entry, null, texts);
          Handle handle = Handle.of(Fields.email(email));
          sender.send(handle, buyers.challenge(handle, request), texts);
        });
  }

  @POST
  @Path("/code")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response signIn(
      @RestForm @DefaultValue("") String code,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    return step(
        kept.read(request), "code", code, request, entry -> buyers.signIn(code, csrf, request));
  }

  @POST
  @Path("/sign-out")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  @Access(Permission.BUYER)
  public Response signOut(@RestForm @Nullable String csrf, RoutingContext request) {
    buyers.signOut(csrf, request);
    return pages.redirect(PATH);
  }

  @POST
  @Path("/cancel")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response cancel(RoutingContext request) {
    kept.forget(request);
    return pages.redirect(PATH);
  }

  /** The form names its codes itself, since another tab may have changed the cookie. */
  @POST
  @Path("/confirm")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  @Access(Permission.BUYER)
  public Response confirm(
      @RestForm @Nullable String key,
      @RestForm @Nullable String license,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    Texts texts = Texts.of(request);
    Account account;
    try {
      account = buyers.submitting(request, csrf);
    } catch (Refusal signedOut) {
      if (!PageFactory.wantsHtml(request)) {
        throw signedOut;
      }

      // Another site's form must not put its code into this browser's cookie.
      return blank(
          requireNonNullElse(key, ""),
          Refusal.because(signedOut.code(), "redeem.session_ended"),
          request);
    }
    Redeemer who = Redeemer.signedIn(account, texts.lang(), payers.of(request));

    return step(
        Optional.of(CodeEntry.read(key, license, addresses.of(request))),
        "",
        "",
        request,
        entry -> redemptions.redeem(entry, who, texts));
  }

  private Response step(
      Optional<CodeEntry> entry,
      String field,
      String typed,
      RoutingContext request,
      Consumer<CodeEntry> action) {
    try {
      CodeEntry current = entry.orElseThrow(() -> Refusal.invalid("redeem_again"));
      action.accept(current);
      kept.keep(current, request);
      return pages.redirect(PATH);
    } catch (Refusal refusal) {
      return render(entry, typed, refusal.at(field), request);
    }
  }

  private Response render(
      Optional<CodeEntry> entry, String typed, @Nullable Refusal refusal, RoutingContext request) {
    if (entry.isEmpty()) {
      return blank("", refusal, request);
    }
    CodePreview code;
    try {
      code = redemptions.preview(entry.get(), redeemer(request), Texts.of(request));
    } catch (Refusal unusable) {
      kept.forget(request);
      return blank(entry.get().key().text(), unusable, request);
    }
    Page page = pages.frame(request, PATH);
    if (code.done() != null) {
      return refusal == null
          ? reply(null, RedeemTemplates.enter(page, "", code.done(), null))
          : blank("", refusal, request);
    }
    String waiting = buyers.waiting(request).map(Handle::name).orElse(null);
    String signedIn = buyers.signedIn(request).map(account -> account.handle().name()).orElse(null);
    String field = code.needsLicense() ? "license" : waiting == null ? "email" : "code";
    FormError error =
        FormError.of(
            refusal,
            page.t(),
            signedIn == null || code.needsLicense() ? List.of(field) : List.of());
    Visitor visitor =
        new Visitor(
            signedIn,
            waiting,
            error.at(field) == null ? "" : typed,
            buyers.csrfToken(request).reveal());

    return reply(refusal, RedeemTemplates.confirm(page, code, entry.get(), visitor, error));
  }

  private Response blank(String key, @Nullable Refusal refusal, RoutingContext request) {
    Page page = pages.frame(request, PATH);
    return reply(
        refusal,
        RedeemTemplates.enter(
            page, key, null, refusal == null ? null : refusal.explainPlainly(page.t())));
  }

  private @Nullable Redeemer redeemer(RoutingContext request) {
    return buyers
        .signedIn(request)
        .map(account -> Redeemer.signedIn(account, Texts.of(request).lang(), payers.of(request)))
        .orElse(null);
  }

  private static Response reply(@Nullable Refusal refusal, TemplateInstance page) {
    return PageFactory.html(refusal == null ? 200 : refusal.code().status(), page).build();
  }
}
