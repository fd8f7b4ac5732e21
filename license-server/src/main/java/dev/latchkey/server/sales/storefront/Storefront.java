package dev.latchkey.server.sales.storefront;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.markdown.Markdown;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the owner has set, kept in memory so that a page costs no query for it. */
@Singleton
public final class Storefront {
  private final StorefrontRepository stored;
  private final Markdown markdown;
  private final Map<AppId, AppPage> apps;
  private final List<LegalPage> legalPages;

  Storefront(StorefrontRepository stored, Markdown markdown) {
    this.stored = stored;
    this.markdown = markdown;
    this.apps = stored.appPages().stream().collect(Collectors.toMap(AppPage::app, page -> page));
    this.legalPages = stored.legalPages();
  }

  /** Every app has one, if only with a name made from its id. */
  public AppPageView appPage(AppId app, Texts texts) {
    return AppPageView.of(apps.getOrDefault(app, AppPage.blank(app)), markdown, texts);
  }

  public String nameOf(AppId app, Texts texts) {
    return apps.getOrDefault(app, AppPage.blank(app)).nameIn(texts);
  }

  /** The versions in force: of the terms, the privacy policy and the refund policy, if any. */
  public List<LegalPageId> legalPages() {
    return legalPages.stream().map(LegalPage::id).toList();
  }

  /** Whether buyers were ever shown this version. Only one that is not in force costs a query. */
  public boolean wasPublished(LegalPageId id) {
    return legalPages().contains(id) || stored.find(id).isPresent();
  }
}
