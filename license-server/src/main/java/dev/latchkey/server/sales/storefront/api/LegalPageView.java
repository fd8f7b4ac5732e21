package dev.latchkey.server.sales.storefront.api;

import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.storefront.LegalPage;
import java.time.Instant;

/**
 * A version of a legal page.
 *
 * @param version counts from 1
 * @param text in Markdown
 * @param publishedAt when the owner saved it
 * @param withdrawn whether the owner took it out of the shop
 * @param path where it stays for good
 */
public record LegalPageView(
    int version, ProductBody.Text text, Instant publishedAt, boolean withdrawn, String path) {

  public static LegalPageView of(LegalPage page) {
    return new LegalPageView(
        page.id().version(),
        OwnerTexts.asWritten(page.text()),
        page.publishedAt(),
        page.withdrawn(),
        page.id().path());
  }
}
