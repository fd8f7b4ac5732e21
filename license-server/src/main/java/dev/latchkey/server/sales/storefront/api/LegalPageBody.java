package dev.latchkey.server.sales.storefront.api;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Markdown of a legal page. */
public record LegalPageBody(ProductBody.@Nullable Text text) {
  /** Empty while no language has any. */
  public Optional<Translations> checked() {
    return Optional.ofNullable(OwnerTexts.markdown("text", text, 50_000));
  }
}
