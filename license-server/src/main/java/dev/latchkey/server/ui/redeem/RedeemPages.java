package dev.latchkey.server.ui.redeem;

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
import dev.latchkey.server.sales.accounts.CodeSender;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.orders.checkout.PayerResolver;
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
   * @param typed the address that it has just sent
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
              Optional.of(CodeEntry.read(key, null, addresses.of(request))), "", refusal, request);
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
    return step(kept.read(request), "", request, entry -> buyers.signIn(code, csrf, request));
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
    Redeemer who =
        Redeemer.signedIn(buyers.submitting(request, csrf), texts.lang(), payers.of(request));
    return step(
        Optional.of(CodeEntry.read(key, license, addresses.of(request))),
        "",
        request,
        entry -> redemptions.redeem(entry, who, texts));
  }

  private Response step(
      Optional<CodeEntry> entry, String typed, RoutingContext request, Consumer<CodeEntry> action) {
    try {
      CodeEntry current = entry.orElseThrow(() -> Refusal.invalid("redeem_again"));
      action.accept(current);
      kept.keep(current, request);
      return pages.redirect(PATH);
    } catch (Refusal refusal) {
      return render(entry, typed, refusal, request);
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
      return blank("", unusable, request);
    }
    Page page = pages.frame(request, PATH);
    if (code.done() != null) {
      return refusal == null
          ? reply(null, RedeemTemplates.enter(page, "", code.done(), null))
          : blank("", refusal, request);
    }
    Visitor visitor =
        new Visitor(
            buyers.signedIn(request).map(account -> account.handle().name()).orElse(null),
            buyers.waiting(request).map(Handle::name).orElse(null),
            typed,
            buyers.csrfToken(request).reveal());
    return reply(
        refusal,
        RedeemTemplates.confirm(
            page,
            code,
            entry.get(),
            visitor,
            refusal == null ? null : refusal.explainPlainly(page.t())));
  }

  private Response blank(String key, @Nullable Refusal refusal, RoutingContext request) {
    Page page = pages.frame(request, PATH);
    return reply(
        refusal,
        RedeemTemplates.enter(page, key, null, refusal == null ? null : refusal.explain(page.t())));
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
