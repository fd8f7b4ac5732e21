package dev.latchkey.server.ui.layout;

import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.storefront.AppPageView;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  /**
   * The parameters that say which page it is. Any other, such as a coupon, is the visitor's own.
   */
  private static final Pattern NAMES_THE_PAGE = Pattern.compile("(app|product|channel)=.+");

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

  /** The address that a preview gives. */
  public String canonicalPath() {
    String[] parts = path.split("\\?", 2);
    String query =
        parts.length == 1
            ? ""
            : Stream.of(parts[1].split("&", -1))
                .filter(NAMES_THE_PAGE.asMatchPredicate())
                .collect(Collectors.joining("&"));
    return query.isEmpty() ? parts[0] : parts[0] + "?" + query;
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
