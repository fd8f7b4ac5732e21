package dev.latchkey.server.goods.licenses.rules;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How staff have made one license's features differ from its product's. Only the difference is
 * kept, so it outlasts an upgrade, a refund and a change to the product.
 *
 * @param added what the license has besides
 * @param removed what is withheld from it
 */
public record OwnFeatures(List<String> added, List<String> removed) {

  /** Null when they do not differ. */
  public static @Nullable OwnFeatures between(List<String> ofProduct, List<String> wanted) {
    OwnFeatures own = new OwnFeatures(without(wanted, ofProduct), without(ofProduct, wanted));
    return own.added.isEmpty() && own.removed.isEmpty() ? null : own;
  }

  public List<String> appliedTo(List<String> ofProduct) {
    return Stream.concat(without(ofProduct, removed).stream(), added.stream()).distinct().toList();
  }

  public static List<String> without(List<String> features, List<String> others) {
    return features.stream().filter(feature -> !others.contains(feature)).toList();
  }
}
