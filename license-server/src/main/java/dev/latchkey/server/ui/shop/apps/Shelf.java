package dev.latchkey.server.ui.shop.apps;

import dev.latchkey.protocol.Offers.Offer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The products of one kind, on a page.
 *
 * @param kind the end of its messages' keys
 * @param headings of the facts that each of them has; empty where there is nothing to compare
 * @param rows in the catalog's order
 */
public record Shelf(String kind, List<String> headings, List<Row> rows) {

  /**
   * A product.
   *
   * @param offer in words
   * @param per the time that its price pays for
   * @param path of its checkout
   * @param facts one under each heading
   * @param features all those of the shelf
   * @param priceNotes the end of a sale, and the volume prices
   */
  public record Row(
      Offer offer,
      @Nullable String per,
      String path,
      List<Fact> facts,
      List<Feature> features,
      List<String> priceNotes) {}

  /** One cell, with its heading. */
  public record Fact(String heading, String value) {}

  /** Something that this product or one beside it unlocks. */
  public record Feature(String name, boolean included) {}

  public boolean hasFeatures() {
    return !rows.get(0).features().isEmpty();
  }
}
