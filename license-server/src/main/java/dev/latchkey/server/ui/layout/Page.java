package dev.latchkey.server.ui.layout;

import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.storefront.AppPageView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the frame of every page shows.
 *
 * @param t the messages in the visitor's language
 * @param site where the shop is
 * @param path the page's own address, after the base path
 * @param vendor the shop's name
 * @param hasDownloads whether any release is published
 * @param support how to reach the vendor
 * @param look the owner's branding
 * @param preview what search engines and shared links show, for a page that is meant for them
 */
public record Page(
    Texts t,
    Site site,
    String path,
    String vendor,
    boolean hasDownloads,
    @Nullable String support,
    Look look,
    @Nullable Preview preview) {
  private static final int MAX_DESCRIPTION_LENGTH = 200;

  /** A sentence about a page, and its picture. */
  public record Preview(String description, AppPageView.@Nullable Figure picture) {}

  /** The same frame, for a public page that people may share. */
  public Page withPreview(String description, AppPageView.@Nullable Figure picture) {
    Preview shared = new Preview(PlainText.line(description, MAX_DESCRIPTION_LENGTH), picture);
    return new Page(t, site, path, vendor, hasDownloads, support, look, shared);
  }

  /** What links start with. */
  public String base() {
    return site.basePath();
  }

  /** Whether {@code /logo} exists. */
  public boolean hasLogo() {
    return look.logo() != null;
  }

  public String description() {
    return preview == null ? t.get("frame.description", vendor) : preview.description();
  }

  public AppPageView.@Nullable Figure picture() {
    return preview == null ? null : preview.picture();
  }

  /** The link to this page, to be ended with the code of a language. */
  public String inLanguage() {
    return base() + path + (path.contains("?") ? "&" : "?") + "lang=";
  }

  /** What the language switch offers. */
  public List<Lang> otherLanguages() {
    return Lang.installed().stream().filter(lang -> !lang.equals(t.lang())).toList();
  }

  public String encode(String text) {
    return WebLink.escape(text);
  }
}
