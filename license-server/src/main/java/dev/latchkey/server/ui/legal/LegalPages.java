package dev.latchkey.server.ui.legal;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.markdown.Markdown;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.storefront.LegalKind;
import dev.latchkey.server.sales.storefront.LegalPage;
import dev.latchkey.server.sales.storefront.LegalPageId;
import dev.latchkey.server.sales.storefront.Storefront;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.RawString;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** A legal page as it is in force, and each version that it ever had. */
@Path("/legal/{kind}")
@Access(Permission.PUBLIC)
public class LegalPages {
  private final PageFactory pages;
  private final Storefront storefront;
  private final Markdown markdown;
  private final Vendor vendor;

  LegalPages(PageFactory pages, Storefront storefront, Markdown markdown, Vendor vendor) {
    this.pages = pages;
    this.storefront = storefront;
    this.markdown = markdown;
    this.vendor = vendor;
  }

  /** One version in one language. {@code replaced} says that a later one is in force. */
  public record Reading(
      LegalPageId id, LocalDate since, RawString text, boolean replaced, boolean withdrawn) {
    public String edition(Texts texts) {
      return texts.format("legal.edition", List.of(id.version(), since));
    }
  }

  /** The console previews a draft with it. */
  @CheckedTemplate(basePath = "ui/legal")
  public static final class Templates {
    private Templates() {}

    public static native TemplateInstance legal(Page page, Reading legal);
  }

  @GET
  @Operation(hidden = true)
  public Response current(@RestPath String kind, RoutingContext request) {
    LegalKind which = LegalKind.named(kind);
    return show(storefront.inForce(which), which.path(), request);
  }

  @GET
  @Path("/{version}")
  @Operation(hidden = true)
  public Response version(@RestPath String kind, @RestPath String version, RoutingContext request) {
    LegalPageId id =
        LegalPageId.parse(kind + "/" + version).orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
    return show(storefront.version(id), id.path(), request);
  }

  private Response show(Optional<LegalPage> found, String path, RoutingContext request) {
    LegalPage legal =
        found.orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "legal.unpublished"));
    LegalPageId id = legal.id();
    Optional<Integer> inForce = storefront.inForce(id.kind()).map(page -> page.id().version());
    Page page = pages.frame(request, path);
    Reading reading =
        new Reading(
            id,
            vendor.dayOf(legal.publishedAt()),
            markdown.asHtml(page.t().of(legal.text()), 1),
            inForce.orElse(0) > id.version(),
            inForce.isEmpty());
    String about =
        page.t().format("legal.description", List.of(vendor.name(), id.kind().title(page.t())));
    return PageFactory.html(200, Templates.legal(page.withPreview(about, null), reading)).build();
  }
}
