package dev.latchkey.server.ui.console.products;

import dev.latchkey.server.goods.credits.metering.UnitRules;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.Product;

/** One entry of a list to choose from. */
public record Choice(String value, String label) {
  /** Its label has the id too, which the vendor's code uses, unless the name is just that. */
  public static Choice named(String id, String name) {
    return new Choice(id, name.equalsIgnoreCase(id) ? id : name + " (" + id + ")");
  }

  public static Choice of(UnitRules unit, Texts texts) {
    return named(unit.unit().value(), texts.of(unit.name()));
  }

  public static Choice of(Product product, Texts texts) {
    return named(product.id().value(), texts.of(product.name()));
  }
}
