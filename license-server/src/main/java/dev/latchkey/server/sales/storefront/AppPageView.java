package dev.latchkey.server.sales.storefront;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.markdown.Markdown;
import dev.latchkey.server.sales.catalog.AppId;
import io.quarkus.qute.RawString;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An app's page in one language.
 *
 * @param app the app
 * @param name never empty
 * @param tagline one line under the name
 * @param description safe HTML, whose headings start at h2
 * @param pictures in the owner's order
 */
public record AppPageView(
    AppId app,
    String name,
    @Nullable String tagline,
    @Nullable RawString description,
    List<Figure> pictures) {

  /** A picture as a page shows it. Its path follows the base path. */
  public record Figure(String path, int width, int height, String alt) {}

  public static AppPageView of(AppPage page, Markdown markdown, Texts texts) {
    String name = page.nameIn(texts);
    return new AppPageView(
        page.app(),
        name,
        page.tagline() == null ? null : texts.of(page.tagline()),
        page.description() == null ? null : markdown.asHtml(texts.of(page.description()), 1),
        page.pictures().stream()
            .map(
                picture ->
                    new Figure(
                        picture.path(),
                        picture.width(),
                        picture.height(),
                        picture.alt() == null
                            ? texts.get("storefront.picture_of", name)
                            : texts.of(picture.alt())))
            .toList());
  }

  /** The first picture, which stands for the app in lists and in shared links. */
  public @Nullable Figure cover() {
    return pictures.isEmpty() ? null : pictures.get(0);
  }
}
