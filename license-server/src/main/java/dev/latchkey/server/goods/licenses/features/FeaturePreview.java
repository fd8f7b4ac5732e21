package dev.latchkey.server.goods.licenses.features;

import java.util.List;

/**
 * What would happen if a product's licenses got its present features. Revoked ones do not count.
 *
 * @param productId the product
 * @param features its present features
 * @param licenses how many licenses it has
 * @param outdated how many of them got other features from it
 * @param withOwnFeatures how many have features that staff added or removed, which stay that way
 * @param gained by feature, how many licenses would get it
 * @param lost by feature, how many would lose it
 */
public record FeaturePreview(
    String productId,
    List<String> features,
    int licenses,
    int outdated,
    int withOwnFeatures,
    List<FeatureCount> gained,
    List<FeatureCount> lost) {

  /** A feature, and a number of licenses. */
  public record FeatureCount(String feature, int licenses) {}
}
