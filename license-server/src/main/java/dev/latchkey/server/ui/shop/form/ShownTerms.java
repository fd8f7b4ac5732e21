package dev.latchkey.server.ui.shop.form;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.storefront.LegalPageId;
import java.util.List;
import java.util.stream.Collectors;

/** The versions of the legal pages that a form links to. They come back with the form. */
public record ShownTerms(List<LegalPageId> pages) {

  public String text() {
    return pages.stream().map(LegalPageId::value).collect(Collectors.joining(" "));
  }

  /**
   * Those that the buyer accepts by sending this form. One of our pages that showed other versions
   * is refused. A form on another site showed none of them, so its buyer has accepted none.
   */
  List<LegalPageId> acceptedBy(PostedForm posted) {
    if (posted.shown().isEmpty()) {
      return List.of();
    }
    if (!pages.isEmpty() && !text().equals(posted.accepts())) {
      throw Refusal.invalid("terms_changed");
    }
    return pages;
  }
}
