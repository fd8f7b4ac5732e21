package dev.latchkey.server.cli;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.storefront.AppPage;
import dev.latchkey.server.sales.storefront.LegalKind;
import dev.latchkey.server.sales.storefront.PictureService;
import dev.latchkey.server.sales.storefront.StorefrontService;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The demo app's page and sample terms. What the owner changes in the console stays. */
final class DemoStorefront {
  private static final List<String> PICTURES = List.of("search", "license", "update");

  private final StorefrontService storefront;
  private final PictureService pictures;

  DemoStorefront(StorefrontService storefront, PictureService pictures) {
    this.storefront = storefront;
    this.pictures = pictures;
  }

  void fillOnce(AppId app) throws IOException {
    if (storefront.appPage(app).version() > 0) {
      return;
    }
    storefront.editAppPage(
        app,
        page ->
            page.with(
                DemoCatalog.text("app.name"),
                DemoCatalog.text("app.tagline"),
                DemoCatalog.text("app.description"),
                List.of(new AppPage.FeatureName("pdf", DemoCatalog.text("feature.pdf")))));
    for (String name : PICTURES) {
      try (InputStream file =
          requireNonNull(DemoStorefront.class.getResourceAsStream("/demo/" + name + ".png"))) {
        String id = pictures.add(app, file.readAllBytes()).file().value();
        pictures.describe(app, id, DemoCatalog.text("picture." + name));
      }
    }
    for (LegalKind kind : LegalKind.values()) {
      storefront.publish(kind, DemoCatalog.text("legal." + kind.key()));
    }
    storefront.editBranding(look -> look.with(null, DemoCatalog.text("footer"), null, null));
  }
}
