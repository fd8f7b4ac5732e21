package dev.latchkey.server.sales.storefront.api;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.storefront.AppPage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The words of an app's page on the wire, in both directions. */
public record AppPageBody(
    ProductBody.@Nullable Text name,
    ProductBody.@Nullable Text tagline,
    ProductBody.@Nullable Text description,
    @Nullable List<FeatureNameBody> features) {
  private static final int MAX_FEATURES = 200;

  /** What buyers call a feature. Without a name, they see its id. */
  public record FeatureNameBody(@Nullable String id, ProductBody.@Nullable Text name) {}

  public static AppPageBody of(AppPage page) {
    return new AppPageBody(
        OwnerTexts.asWritten(page.name()),
        OwnerTexts.asWritten(page.tagline()),
        OwnerTexts.asWritten(page.description()),
        page.features().stream()
            .map(each -> new FeatureNameBody(each.id(), OwnerTexts.asWritten(each.name())))
            .toList());
  }

  public AppPage appliedTo(AppPage page) {
    return page.with(
        OwnerTexts.line("name", name, 60),
        OwnerTexts.line("tagline", tagline, 160),
        OwnerTexts.markdown("description", description, 10_000),
        featureNames());
  }

  private List<AppPage.FeatureName> featureNames() {
    List<FeatureNameBody> rows = Fields.list("features", features, MAX_FEATURES);
    Map<String, AppPage.FeatureName> named = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      String field = "features." + i;
      FeatureNameBody row = Fields.required(field, rows.get(i));
      String id = Fields.id(field + ".id", row.id());
      Translations words = OwnerTexts.line(field + ".name", row.name(), 60);
      if (words != null && named.put(id, new AppPage.FeatureName(id, words)) != null) {
        throw Refusal.invalidField(field + ".id", "feature_named_twice");
      }
    }
    return List.copyOf(named.values());
  }
}
