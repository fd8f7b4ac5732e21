package dev.latchkey.server.ui.console.storefront;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.storefront.AppPage;
import dev.latchkey.server.sales.storefront.AppPageView;
import dev.latchkey.server.sales.storefront.Branding;
import dev.latchkey.server.sales.storefront.LegalKind;
import dev.latchkey.server.sales.storefront.Palette;
import dev.latchkey.server.sales.storefront.Storefront;
import dev.latchkey.server.sales.storefront.StorefrontRepository;
import dev.latchkey.server.sales.storefront.StorefrontService;
import dev.latchkey.server.sales.storefront.api.AppPageBody;
import dev.latchkey.server.sales.storefront.api.BrandingBody;
import dev.latchkey.server.sales.storefront.api.LegalPageView;
import dev.latchkey.server.sales.storefront.api.PictureView;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The forms for the shop's look, an app's page and a legal page. */
@Path("/console/storefront")
@Access(Permission.MANAGE)
public class StorefrontPages {
  private final ConsoleLayoutFactory layouts;
  private final Storefront storefront;
  private final StorefrontRepository stored;
  private final StorefrontService changes;
  private final ProductRepository products;

  StorefrontPages(
      ConsoleLayoutFactory layouts,
      Storefront storefront,
      StorefrontRepository stored,
      StorefrontService changes,
      ProductRepository products) {
    this.layouts = layouts;
    this.storefront = storefront;
    this.stored = stored;
    this.changes = changes;
    this.products = products;
  }

  /** The first page. {@code logo} holds the uploaded one, if any. */
  public record Overview(
      BrandingBody look,
      String defaultAccent,
      List<PictureView> logo,
      List<AppPageView> apps,
      List<LegalEditing> legalPages) {}

  /** A feature, and what the owner has called it. */
  public record FeatureRow(String id, ProductBody.Text name) {}

  /** An app's page, with what its forms need. */
  public record AppEditing(
      String app,
      String name,
      AppPageBody words,
      List<FeatureRow> features,
      List<PictureView> pictures) {
    public List<String> ids() {
      return pictures.stream().map(PictureView::id).toList();
    }

    /** The order of the ids once the picture at {@code index} has moved by {@code steps}. */
    public String moving(int index, int steps) {
      List<String> order = new ArrayList<>(ids());
      Collections.swap(order, index, index + steps);
      return String.join(",", order);
    }

    public boolean hasRoom() {
      return pictures.size() < AppPage.MAX_PICTURES;
    }
  }

  /** A legal page with all its versions, newest first. */
  public record LegalEditing(LegalKind kind, List<StorefrontRepository.LegalVersion> versions) {
    public boolean inForce() {
      return !versions.isEmpty() && !versions.get(0).withdrawn();
    }

    public String state(Texts texts) {
      return inForce()
          ? texts.get("storefront.version", versions.get(0).id().version())
          : texts.get(versions.isEmpty() ? "storefront.unwritten" : "storefront.withdrawn");
    }
  }

  @CheckedTemplate(basePath = "ui/console/storefront")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance storefront(ConsoleLayout f, Overview shop);

    static native TemplateInstance app(ConsoleLayout f, AppEditing edit);

    static native TemplateInstance legal(ConsoleLayout f, LegalEditing edit, ProductBody.Text text);
  }

  @GET
  @Operation(hidden = true)
  public Response overview(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Branding branding = stored.branding();
    Overview shop =
        new Overview(
            BrandingBody.of(branding),
            Palette.DEFAULT_ACCENT.value(),
            PictureView.of(branding.pictures()),
            products.all().stream()
                .map(Product::app)
                .distinct()
                .map(app -> storefront.appPage(app, frame.t()))
                .toList(),
            Stream.of(LegalKind.values()).map(this::editing).toList());
    return ConsoleLayoutFactory.show(Templates.storefront(frame, shop));
  }

  @GET
  @Path("/apps/{app}")
  @Operation(hidden = true)
  public Response app(@RestPath String app, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    AppPage page = changes.appPage(new AppId(app));
    AppPageBody words = AppPageBody.of(page);
    return ConsoleLayoutFactory.show(
        Templates.app(
            frame,
            new AppEditing(
                app,
                page.nameIn(frame.t()),
                words,
                featureRows(page.app(), words),
                PictureView.of(page.pictures()))));
  }

  @GET
  @Path("/legal/{kind}")
  @Operation(hidden = true)
  public Response legal(@RestPath String kind, RoutingContext request) {
    LegalEditing edit = editing(LegalKind.named(kind));
    ProductBody.Text text =
        edit.versions().stream()
            .findFirst()
            .flatMap(newest -> stored.find(newest.id()))
            .map(page -> LegalPageView.of(page).text())
            .orElse(ProductBody.Text.BLANK);
    return ConsoleLayoutFactory.show(Templates.legal(layouts.of(request), edit, text));
  }

  /** Those of the app's products, and any other that has a name, which saving would drop. */
  private List<FeatureRow> featureRows(AppId app, AppPageBody words) {
    Map<String, ProductBody.Text> names = new TreeMap<>();
    products.all().stream()
        .filter(product -> product.app().equals(app))
        .flatMap(product -> product.goods().features().stream())
        .forEach(id -> names.put(id, ProductBody.Text.BLANK));
    for (AppPageBody.FeatureNameBody named : requireNonNull(words.features())) {
      names.put(requireNonNull(named.id()), requireNonNull(named.name()));
    }
    return names.entrySet().stream()
        .map(row -> new FeatureRow(row.getKey(), row.getValue()))
        .toList();
  }

  private LegalEditing editing(LegalKind kind) {
    return new LegalEditing(kind, stored.versionsOf(kind));
  }
}
