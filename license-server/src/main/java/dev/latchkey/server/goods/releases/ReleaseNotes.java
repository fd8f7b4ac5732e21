package dev.latchkey.server.goods.releases;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseDetails;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.markdown.Markdown;
import dev.latchkey.server.platform.values.PlainText;
import jakarta.inject.Singleton;

/** A release's notes in one language, for pages and for apps. */
@Singleton
public final class ReleaseNotes {
  private static final int HEADINGS_ABOVE = 2;

  private final Markdown markdown;

  /** Every check for updates needs one. */
  private final LoadingCache<String, String> plainTexts;

  ReleaseNotes(Markdown markdown) {
    this.markdown = markdown;
    this.plainTexts =
        Caffeine.newBuilder()
            .maximumSize(200)
            .build(
                notes -> PlainText.lines(markdown.asText(notes), ReleaseDetails.MAX_NOTES_LENGTH));
  }

  /** Empty text if it has none. */
  public String asText(Release release, Texts texts) {
    return plainTexts.get(markdownOf(release, texts));
  }

  /** Safe to put into a page. */
  public String asHtml(Release release, Texts texts) {
    return markdown.asHtml(markdownOf(release, texts), HEADINGS_ABOVE).getValue();
  }

  private static String markdownOf(Release release, Texts texts) {
    return release.details().notesIn(texts.lang().locale());
  }
}
