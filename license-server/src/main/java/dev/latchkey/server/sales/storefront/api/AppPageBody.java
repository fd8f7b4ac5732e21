package dev.latchkey.server.sales.storefront.api;

import org.commonmark.node.Text;


import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.storefront.AppPage;
import org.jspecify.annotations.Nullable;

/** The words of an app's page on the wire, in both directions. */
public record AppPageBody(
    ProductBody.@Nullable Text name,
    ProductBody.@Nullable Text tagline,
    ProductBody.@Nullable Text description) {

  public static AppPageBody of(AppPage page) {
    return new AppPageBody(
        OwnerTexts.asWritten(page.name()),
        OwnerTexts.asWritten(page.tagline()),
        OwnerTexts.asWritten(page.description()));
  }

  public AppPage appliedTo(AppPage page) {
    return page.with(
        OwnerTexts.line("name", name, 60),
        OwnerTexts.line("tagline", tagline, 160),
        OwnerTexts.markdown("description", description, 10_000));
  }
}
