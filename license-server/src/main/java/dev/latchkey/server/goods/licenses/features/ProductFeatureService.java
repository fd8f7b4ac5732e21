package dev.latchkey.server.goods.licenses.features;

import dev.latchkey.server.goods.licenses.repository.BulkLicenseRepository;
import dev.latchkey.server.goods.licenses.repository.LicenseFeatureRepository;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.OwnFeatures;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Applies a product's present features to its licenses. After a crash, a repeat does the rest. */
@Singleton
public final class ProductFeatureService {
  private static final int BATCH = 500;

  private final ProductRepository catalog;
  private final LicenseFeatureRepository licenses;
  private final BulkLicenseRepository inBulk;

  ProductFeatureService(
      ProductRepository catalog, LicenseFeatureRepository licenses, BulkLicenseRepository inBulk) {
    this.catalog = catalog;
    this.licenses = licenses;
    this.inBulk = inBulk;
  }

  public FeaturePreview preview(ProductId product) {
    return survey(product).preview(product);
  }

  /**
   * Returns how many licenses it changed. {@code previewed} must still be the product's features.
   */
  public int apply(ProductId product, List<String> previewed) {
    Survey survey = survey(product);
    if (!Set.copyOf(previewed).equals(Set.copyOf(survey.features))) {
      throw Refusal.invalid("features_stale");
    }
    if (survey.outdated.isEmpty()) {
      throw Refusal.invalid("features_applied");
    }

    // First, since a repeat is refused once no license of the product is outdated.
    setAll(licenses.upgradedFrom(product), product, survey.features);
    return setAll(survey.outdated, product, survey.features);
  }

  private int setAll(List<LicenseId> ids, ProductId product, List<String> features) {
    int changed = 0;
    for (int from = 0; from < ids.size(); from += BATCH) {
      List<LicenseId> batch = ids.subList(from, Math.min(from + BATCH, ids.size()));
      changed +=
          inBulk.changeAll(
              () -> inBulk.findAll(batch).stream().filter(license -> !license.isRevoked()),
              license -> license.withFeaturesOf(product, features));
    }
    return changed;
  }

  private Survey survey(ProductId product) {
    if (!(catalog.get(product).goods() instanceof LicenseTerms terms)) {
      throw Refusal.invalid("features_not_a_license");
    }
    Survey survey = new Survey(terms.features());
    licenses.forEachOf(product, survey::add);
    return survey;
  }

  /** Tallies licenses against the features that they should have. */
  private static final class Survey {
    final List<String> features;
    final List<LicenseId> outdated = new ArrayList<>();
    private final Map<String, Integer> gained = new TreeMap<>();
    private final Map<String, Integer> lost = new TreeMap<>();
    private int all;
    private int withOwn;

    Survey(List<String> features) {
      this.features = features;
    }

    void add(LicenseFeatureRepository.Features license) {
      List<String> got = license.purchase().terms().features();
      OwnFeatures own = license.standing().ownFeatures();
      all++;
      withOwn += own == null ? 0 : 1;
      if (Set.copyOf(got).equals(Set.copyOf(features))) {
        return;
      }

      outdated.add(license.id());
      List<String> before = own == null ? got : own.appliedTo(got);
      List<String> after = own == null ? features : own.appliedTo(features);
      OwnFeatures.without(after, before).forEach(feature -> gained.merge(feature, 1, Integer::sum));
      OwnFeatures.without(before, after).forEach(feature -> lost.merge(feature, 1, Integer::sum));
    }

    FeaturePreview preview(ProductId product) {
      return new FeaturePreview(
          product.value(), features, all, outdated.size(), withOwn, counts(gained), counts(lost));
    }

    private static List<FeaturePreview.FeatureCount> counts(Map<String, Integer> byFeature) {
      return byFeature.entrySet().stream()
          .map(each -> new FeaturePreview.FeatureCount(each.getKey(), each.getValue()))
          .toList();
    }
  }
}
