package dev.latchkey.server.ui.console.storefront;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.markdown.Markdown;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.storefront.AppPage;
import dev.latchkey.server.sales.storefront.AppPageView;
import dev.latchkey.server.sales.storefront.Branding;
import dev.latchkey.server.sales.storefront.LegalKind;
import dev.latchkey.server.sales.storefront.LegalPageId;
import dev.latchkey.server.sales.storefront.Storefront;
import dev.latchkey.server.sales.storefront.StorefrontRepository;
import dev.latchkey.server.sales.storefront.StorefrontService;
import dev.latchkey.server.sales.storefront.api.AppPageBody;
import dev.latchkey.server.sales.storefront.api.BrandingBody;
import dev.latchkey.server.sales.storefront.api.LegalPageBody;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.legal.LegalPages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * Buyers' pages as they would be if a form were saved. Nothing is stored, and they show only what
 * was posted and what is public, so they need no more than the right to read.
 */
@Path("/console/storefront/preview")
@Access(Permission.READ)
public class PreviewPages {
  private final PageFactory pages;
  private final Storefront storefront;
  private final StorefrontRepository stored;
  private final StorefrontService changes;
  private final Markdown markdown;
  private final Vendor vendor;
  private final Clock clock;

  PreviewPages(
      PageFactory pages,
      Storefront storefront,
      StorefrontRepository stored,
      StorefrontService changes,
      Markdown markdown,
      Vendor vendor,
      Clock clock) {
    this.pages = pages;
    this.storefront = storefront;
    this.stored = stored;
    this.changes = changes;
    this.markdown = markdown;
    this.vendor = vendor;
    this.clock = clock;
  }

  @CheckedTemplate(basePath = "ui/console/storefront")
  static final class Samples {
    private Samples() {}

    static native TemplateInstance sampleLook(Page page);

    static native TemplateInstance sampleApp(Page page, AppPageView app);
  }

  /** {@code in} is the preview's language. Unlike {@code lang}, it leaves the console's alone. */
  @POST
  @Operation(hidden = true)
  public Response look(@RestQuery @Nullable String in, @Nullable BrandingBody body) {
    return ConsoleLayoutFactory.show(
        Samples.sampleLook(frame(in, Fields.body(body).appliedTo(storefront.branding()))));
  }

  @POST
  @Path("/apps/{app}")
  @Operation(hidden = true)
  public Response app(
      @RestPath String app, @RestQuery @Nullable String in, @Nullable AppPageBody body) {
    Page page = frame(in, storefront.branding());
    AppPage draft = Fields.body(body).appliedTo(changes.appPage(new AppId(app)));
    return ConsoleLayoutFactory.show(
        Samples.sampleApp(page, AppPageView.of(draft, markdown, page.t())));
  }

  @POST
  @Path("/legal/{kind}")
  @Operation(hidden = true)
  public Response legal(
      @RestPath String kind, @RestQuery @Nullable String in, @Nullable LegalPageBody body) {
    Page page = frame(in, storefront.branding());
    LegalKind which = LegalKind.named(kind);
    String text = Fields.body(body).checked().map(page.t()::of).orElse("");
    LegalPages.Reading draft =
        new LegalPages.Reading(
            LegalPageId.of(which, stored.versionsOf(which).size() + 1),
            vendor.dayOf(clock.instant()),
            markdown.asHtml(text, 1),
            false,
            false);
    return ConsoleLayoutFactory.show(LegalPages.Templates.legal(page, draft));
  }

  private Page frame(@Nullable String language, Branding branding) {
    return pages.frame(new Texts(Lang.ofTag(language).orElse(Lang.ZH)), "/", branding);
  }
}
