package dev.latchkey.server.ui.layout;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.storefront.AppPageView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the frame of every page shows.
 *
 * @param t the messages in the visitor's language
 * @param base what links start with
 * @param vendor the shop's name
 * @param hasLogo whether {@code /logo} exists
 * @param hasDownloads whether any release is published
 * @param support how to reach the vendor
 * @param inLanguage the link to this page, to be ended with the code of a language
 * @param preview what search engines and shared links show, for a page that is meant for them
 */
public record Page(
    Texts t,
    String base,
    String vendor,
    boolean hasLogo,
    boolean hasDownloads,
    @Nullable String support,
    String inLanguage,
    @Nullable Preview preview) {

  Page(
      Texts t,
      String base,
      String vendor,
      boolean hasLogo,
      boolean hasDownloads,
      @Nullable String support,
      String inLanguage) {
    this(t, base, vendor, hasLogo, hasDownloads, support, inLanguage, null);
  }

  /** A sentence about a page, and its picture. */
  public record Preview(String description, AppPageView.@Nullable Figure picture) {}

  /** The same frame, for a public page that people may share. */
  public Page withPreview(String description, AppPageView.@Nullable Figure picture) {
    return new Page(
        t,
        base,
        vendor,
        hasLogo,
        hasDownloads,
        support,
        inLanguage,
        new Preview(description, picture));
  }

  /** What the language switch offers. */
  public List<Lang> otherLanguages() {
    return Lang.installed().stream().filter(lang -> !lang.equals(t.lang())).toList();
  }

  public String encode(String text) {
    return WebLink.escape(text);
  }
}
