package dev.latchkey.server.ui.console.releases;

import dev.latchkey.protocol.release.Platform;
import dev.latchkey.server.goods.releases.FileFormatter;
import dev.latchkey.server.goods.releases.ReleaseNotes;
import dev.latchkey.server.goods.releases.ReleaseRepository;
import dev.latchkey.server.goods.releases.api.ReleaseFields;
import dev.latchkey.server.goods.releases.api.ReleaseView;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.RawString;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** An app's releases, and one of them. */
@Path("/console/releases")
@Access(Permission.RELEASES)
public class ReleasePages {
  private static final List<String> PLATFORMS =
      Platform.SYSTEMS.stream()
          .flatMap(
              system -> Platform.PROCESSORS.stream().map(processor -> system + "-" + processor))
          .toList();

  private final ConsoleLayoutFactory layouts;
  private final ReleaseRepository releases;
  private final ProductRepository catalog;
  private final ReleaseNotes notes;
  private final Clock clock;

  ReleasePages(
      ConsoleLayoutFactory layouts,
      ReleaseRepository releases,
      ProductRepository catalog,
      ReleaseNotes notes,
      Clock clock) {
    this.layouts = layouts;
    this.releases = releases;
    this.catalog = catalog;
    this.notes = notes;
    this.clock = clock;
  }

  /** The releases of {@code app}, which is null while no product has one. */
  public record Listing(
      List<String> apps, @Nullable String app, List<ReleaseView> releases, LocalDate today) {}

  /** One release, with what its forms need. */
  public record Editing(
      ReleaseView release, ProductBody.Text notes, RawString preview, List<String> platforms) {
    public String size(long bytes) {
      return FileFormatter.size(bytes);
    }

    public String confirmation(Texts texts) {
      return texts.format(
          "releases.publish_confirm",
          List.of(
              release.version(),
              texts.of("releases.access", release.access()),
              release.channel(),
              release.rollout()));
    }

    /** The server cannot verify a signature, but the page can catch a bad paste. */
    public String signatureForm() {
      return "\\s*([\\w\\-]{86}=*,?){1,4}\\s*";
    }

    public boolean lacksSignature() {
      return release.files().stream()
          .anyMatch(
              file ->
                  file.signature() == null
                      && file.sparkleSignature() == null
                      && file.tauriSignature() == null);
    }
  }

  @CheckedTemplate(basePath = "ui/console/releases")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance releases(ConsoleLayout f, Listing list);

    static native TemplateInstance release(ConsoleLayout f, Editing edit);
  }

  @GET
  @Operation(hidden = true)
  public Response show(
      @RestQuery @Nullable String app,
      @RestQuery @Nullable String version,
      RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    return ConsoleLayoutFactory.show(
        app == null || version == null
            ? Templates.releases(frame, listing(app))
            : Templates.release(
                frame, editing(releases.get(ReleaseFields.id(app, version)), frame.t())));
  }

  private Listing listing(@Nullable String asked) {
    List<String> apps =
        catalog.all().stream().map(product -> product.app().value()).distinct().sorted().toList();
    Optional<AppId> app =
        Optional.ofNullable(asked).or(() -> apps.stream().findFirst()).map(ReleaseFields::app);
    return new Listing(
        apps,
        app.map(AppId::value).orElse(null),
        app.map(releases::of).orElse(List.of()).stream().map(ReleaseView::of).toList(),
        // As an installer's build dates it.
        LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC));
  }

  private Editing editing(Release release, Texts texts) {
    return new Editing(
        ReleaseView.of(release),
        new ProductBody.Text(release.details().notes()),
        new RawString(notes.asHtml(release, texts)),
        PLATFORMS);
  }
}
